import type { Cut } from "../api/types";
import { useResource } from "../api/useResource";
import { Menu } from "../controls/Menu";
import { param, setParams } from "../shell/address";

/** One name a line, because a name may hold any other character. */
export const chosenChannels = (): string[] => (param("channels") ?? "").split("\n").filter(Boolean);

/** Chooses the channels whose means are columns of the list. */
export function ChannelMenu({ cuts }: { cuts: Cut[] }) {
  // A cut of an earlier version is listed without its channels, but its recording names them.
  const older = cuts.filter((cut) => cut.channels.length === 0).map((cut) => cut.recording);
  const { data = [] } = useResource<{ id: number; channels: { name: string }[] }[]>(
    older.length > 0 ? "/api/recordings" : null,
  );
  const chosen = chosenChannels();
  const known = [...cuts, ...data.filter(({ id }) => older.includes(id))].flatMap(({ channels }) =>
    channels.map(({ name }) => name),
  );
  const names = [...new Set([...known, ...chosen])].filter((name) => name !== "saturated");
  const toggle = (name: string) =>
    setParams({ channels: names.filter((each) => chosen.includes(each) !== (each === name)).join("\n") });
  return (
    <Menu label="Channels">
      {names.map((name) => (
        <label key={name}>
          <input type="checkbox" checked={chosen.includes(name)} onChange={() => toggle(name)} />
          {name}
        </label>
      ))}
    </Menu>
  );
}
