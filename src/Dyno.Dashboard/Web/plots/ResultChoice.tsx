import type { Cut } from "../api/types";
import { CHANNEL } from "../quantities/channels";
import { result } from "../quantities/fields";
import { perSampleKeys } from "../quantities/processes";

const channelKeys = (cut?: Cut): string[] => cut?.channels.map(({ name }) => CHANNEL + name) ?? [];

/** The key asked for, if it is a result that exists for every sample or a channel of the cut. */
export const perSample = (key: string | null, otherwise: string, processes: string[], cut?: Cut): string =>
  [...perSampleKeys(processes), ...channelKeys(cut)].find((known) => known === key) ?? otherwise;

/** A plot's heading that chooses what it shows. With a cut, its channels are offered too. */
export function ResultChoice({
  label = "Plotted result",
  value,
  processes,
  cut,
  onChange,
}: {
  label?: string;
  value: string;
  processes: string[];
  cut?: Cut;
  onChange: (key: string) => void;
}) {
  return (
    <select aria-label={label} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      {perSampleKeys(processes).map((key) => (
        <option key={key} value={key}>
          {result(key).label}
        </option>
      ))}
      {cut && (
        <optgroup label="Channels">
          {channelKeys(cut).map((key) => (
            <option key={key} value={key}>
              {key.slice(CHANNEL.length)}
            </option>
          ))}
        </optgroup>
      )}
    </select>
  );
}
