import { alarmed, messages, status } from "../api/feed";
import { Panel } from "../controls/Panel";
import { timeOfDay } from "../quantities/numbers";

/** What is wrong now, then the alarms and notices since they were last cleared, newest first. */
export function Alarms() {
  const now = status.value;
  const standing = [now?.problem, now?.state !== "streaming" && now?.message].filter(
    (text) => typeof text === "string",
  );
  const list = messages.value.filter(({ message }) => !standing.includes(message));
  const clear = () => {
    messages.value = [];
  };
  return (
    <Panel
      title="Alarms"
      class={alarmed.value ? "alarms alarmed" : "alarms"}
      tools={
        list.length > 0 && (
          <button type="button" class="quiet push" onClick={clear}>
            Clear
          </button>
        )
      }
    >
      <div class="padded" role="log">
        {standing.map((text) => (
          <p key={text} class="note bad">
            {text}
          </p>
        ))}
        {list.map(({ at, message, kind, warning }) => (
          <p key={`${at.getTime()}${message}`} class={`note ${kind ? "bad" : warning ? "warn" : ""}`}>
            <strong>{timeOfDay(at)}</strong> {message}
          </p>
        ))}
        {standing.length + list.length === 0 && <p class="faint">None.</p>}
      </div>
    </Panel>
  );
}
