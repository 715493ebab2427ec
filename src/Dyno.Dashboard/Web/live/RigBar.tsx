import { send } from "../api/client";
import { linkLost, status } from "../api/feed";
import { useKeys } from "../controls/hooks";
import { Icon } from "../controls/Icon";
import { count, plain } from "../quantities/numbers";
import { backlogWords } from "../shell/Maintenance";
import { toast, toastFailure } from "../shell/toast";

const actions = [
  { route: "zero", label: "Zero", key: "Z", icon: "zero", done: "Zeroing. Keep the tool away from the workpiece." },
  { route: "start", label: "Start cut", key: "S", icon: "play", done: "Cut started manually." },
  { route: "stop", label: "Stop cut", key: "E", icon: "stop", done: "Cut stopped manually." },
] as const;

function Counter({ label, value, alert, title }: { label: string; value: string; alert?: boolean; title?: string }) {
  return (
    <span class={alert ? "counter bad" : "counter"} title={title}>
      {label} <b>{value}</b>
    </span>
  );
}

/** Where the samples come from, what was lost, and the operator's three buttons. */
export function RigBar() {
  const now = status.value;
  const ready = now?.state === "streaming" && !linkLost.value;
  const press = ({ route, done }: (typeof actions)[number]) =>
    ready && send("POST", `/api/live/${route}`).then(() => toast(done), toastFailure);
  useKeys(Object.fromEntries(actions.map((action) => [action.key.toLowerCase(), () => press(action)])));
  if (!now) return null;

  const percent = (fill: number) => `${Math.round(100 * fill)} %`;
  const fullest = Math.max(0, ...Object.values(now.queues));
  const queues = Object.entries(now.queues).map(([name, fill]) => `${name} ${percent(fill)}`);
  return (
    <section class="row rig-bar" aria-label="Rig">
      {now.simulated && <span class="stamp">Simulated data</span>}
      {now.mode === "replay" && <span class="stamp">Replay</span>}
      <span class="clip source" title={now.message}>
        {now.source}
        {now.rate_hz && <span class="faint"> · {plain(now.rate_hz, 5)} Hz</span>}
      </span>
      <Counter label="Samples" value={count(now.samples)} />
      <Counter label="Lost" value={count(now.lost_samples)} alert={now.lost_samples > 0} />
      <Counter label="Rejected" value={count(now.rejected_frames)} alert={now.rejected_frames > 0} />
      <Counter label="Gaps" value={count(now.gaps)} alert={now.gaps > 0} />
      <Counter label="Queues" value={percent(fullest)} alert={fullest > 0.5} title={queues.join(", ")} />
      {now.influx && (
        <Counter
          label="InfluxDB backlog"
          value={count(now.influx.backlog.samples ?? 0)}
          alert={!now.influx.connected}
          title={`Waiting: ${backlogWords(now.influx.backlog)}. Last error: ${now.influx.last_error ?? "none"}`}
        />
      )}
      <span class="push" />
      {actions.map((action) => (
        <button
          key={action.key}
          type="button"
          disabled={!ready}
          aria-keyshortcuts={action.key}
          onClick={() => press(action)}
        >
          <Icon name={action.icon} />
          {action.label}
          <kbd>{action.key}</kbd>
        </button>
      ))}
    </section>
  );
}
