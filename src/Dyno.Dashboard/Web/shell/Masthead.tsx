import { alarmed, linkLost, status } from "../api/feed";
import { Switch } from "../controls/Switch";
import { UndoButton } from "../corrections/UndoButton";
import { sentenceCase } from "../quantities/words";
import { address } from "./address";
import { themeChoice, unitSystem } from "./preferences";
import { views } from "./views";

/** The rig's state, in sight from every view. */
function RigState() {
  const now = status.value;
  if (linkLost.value || !now) return null;
  if (now.mode === "none") return <span class="tag">No rig</span>;
  const tone = now.problem || now.state === "disconnected" ? "bad" : now.state === "streaming" ? "good" : "warn";
  return (
    <span class={`tag ${tone}`} title={now.problem ?? now.message}>
      ● {now.mode === "simulator" ? "Simulator" : now.mode === "replay" ? "Replay" : "Rig"}{" "}
      {now.cutting ? "cutting" : now.state}
    </span>
  );
}

export function Masthead() {
  const section = `/${address.value.path.split("/")[1]}`;
  return (
    <header class="masthead">
      <span class="row brand">
        <img src="/assets/icon.svg" alt="" />
        Dyno
      </span>
      <nav aria-label="Views">
        {views
          .filter((view) => view.inMenu)
          .map(({ path, title }) => (
            <a key={path} href={path} aria-current={path === section ? "page" : undefined}>
              {title}
            </a>
          ))}
      </nav>
      <UndoButton />
      {alarmed.value && section !== "/" && (
        <a class="tag bad" href="/">
          Alarm
        </a>
      )}
      <RigState />
      <Switch
        label="Units"
        value={unitSystem.value}
        onChange={(value) => Object.assign(unitSystem, { value })}
        choices={[
          { value: "metric", label: "Metric" },
          { value: "imperial", label: "Inch" },
        ]}
      />
      <Switch
        label="Theme"
        value={themeChoice.value}
        onChange={(value) => Object.assign(themeChoice, { value })}
        choices={(["system", "light", "dark"] as const).map((value) => ({
          value,
          label: `${sentenceCase(value)} theme`,
          icon: value,
        }))}
      />
    </header>
  );
}
