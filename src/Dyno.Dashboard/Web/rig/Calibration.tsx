import "./calibration.css";
import { useComputed } from "@preact/signals";
import { useState } from "preact/hooks";
import { Refusal, send } from "../api/client";
import { liveProcess, status } from "../api/feed";
import { useResource } from "../api/useResource";
import { Options } from "../controls/Options";
import { Panel } from "../controls/Panel";
import { Notes } from "../import/Notes";
import { significant } from "../quantities/numbers";
import { roleChoices, roleNamed } from "../quantities/processes";
import { CalibrationLine } from "./CalibrationLine";
import { CalibrationPoints } from "./CalibrationPoints";
import type { CalibrationState, RigColumn } from "./types";
import { useChange } from "./useChange";

const ROUTE = "/api/rig/calibration";
/** A weight's mass stands for its force under standard gravity. */
const UNITS = { kgf: "kg", N: "N", lbf: "lb" };
const TORQUE_UNITS = { Nm: "N·m", Ncm: "N·cm" };
const FITS = { matrix: "Cancel cross-talk", gain: "One channel per force" };

function adviceOf({ points, forces, saved, cause }: CalibrationState): string {
  if (points.length === 0) return "Remove all load, and take a point at 0.";
  if (saved) return "The rig now uses this calibration. Remove all weights, and finish.";
  if (points.length > 2 && forces.length === 0) return cause?.page_message ?? "";
  return "Hang a weight that pulls in the direction of the force. Wait until it is still, and take a point. Use three weights or more.";
}

function LoadForm({ busy, onTake }: { busy: boolean; onTake: (point: object) => void }) {
  const forces = roleChoices(liveProcess.value);
  const [chosen, setForce] = useState("");
  const force = chosen in forces ? chosen : (Object.keys(forces)[0] ?? "");
  const units = roleNamed(force)?.dimension === "torque" ? TORQUE_UNITS : UNITS;
  const [weight, setWeight] = useState("0");
  const [typedIn, setUnit] = useState("");
  const unit = typedIn in units ? typedIn : (Object.keys(units)[0] ?? "");
  const take = (event: Event) => {
    event.preventDefault();
    onTake({ force, load: /\d$/.test(weight.trim()) ? weight.trim() + unit : weight });
  };
  return (
    <form class="row wrap load-form" onSubmit={take}>
      <select aria-label="Loaded force" value={force} onChange={(event) => setForce(event.currentTarget.value)}>
        <Options of={forces} />
      </select>
      <input
        type="text"
        inputMode="decimal"
        autocomplete="off"
        aria-label="Weight"
        value={weight}
        onFocus={(event) => event.currentTarget.select()}
        onInput={(event) => setWeight(event.currentTarget.value)}
      />
      <select aria-label="Unit of the weight" value={unit} onChange={(event) => setUnit(event.currentTarget.value)}>
        <Options of={units} />
      </select>
      <button type="submit" class="primary" disabled={busy || !weight.trim()}>
        {busy ? "Wait…" : "Take a point"}
      </button>
    </form>
  );
}

/** Shows when the weight has come to rest, without scrolling to the table of channels. */
function Readings({ columns }: { columns: RigColumn[] }) {
  return (
    <p class="row wrap readings">
      <span class="faint">Now</span>
      {columns
        .filter(({ trace }) => trace.length > 0)
        .map(({ reference, name, unit, trace }) => (
          <span key={reference}>
            {name} <strong>{significant(trace.at(-1))}</strong> {unit}
          </span>
        ))}
    </p>
  );
}

/** From hanging weights to a saved calibration. The points are the server's, so they outlast a reload. */
export function Calibration({ columns }: { columns: RigColumn[] }) {
  const calibrating = useComputed(() => status.value?.calibrating).value;
  const [changes, setChanges] = useState(0);
  const [stillLoaded, setStillLoaded] = useState<string | null>(null);
  const { data: state } = useResource<CalibrationState>(ROUTE, `${changes} ${calibrating}`);
  const { make, busy, outcome } = useChange();
  const change = (request: (interrupt: boolean) => Promise<unknown>) => {
    setStillLoaded(null);
    make((interrupt) => request(interrupt).finally(() => setChanges((count) => count + 1)));
  };
  const start = () => change((interrupt) => send("POST", `${ROUTE}/start`, { interrupt }));
  const finish = (force: boolean) =>
    change(() =>
      send("POST", `${ROUTE}/finish`, { force }).catch((failure: Error) => {
        if (!(failure instanceof Refusal && failure.code === "still-loaded")) throw failure;
        setStillLoaded(failure.message);
      }),
    );

  if (!state?.active) {
    return (
      <Panel title="Calibration" class="calibration">
        <div class="padded stack">
          <div class="row">
            <p class="faint">
              Calibration uses known weights to convert the channels to newtons. Start before you hang the first weight.
            </p>
            <button type="button" class="push" disabled={!state || columns.length === 0 || busy} onClick={start}>
              Start calibrating
            </button>
          </div>
          {outcome}
        </div>
      </Panel>
    );
  }
  const { points, forces, saved, problems } = state;
  return (
    <Panel title="Calibration" class="calibration active">
      <div class="padded stack">
        <p role="status">{adviceOf(state)}</p>
        <LoadForm busy={busy} onTake={(point) => change(() => send("POST", `${ROUTE}/points`, point))} />
        <Readings columns={columns} />
        <Notes tone="warn" texts={problems.map((problem) => problem.page_message)} />
        <div class="taken">
          {points.length > 0 && (
            <CalibrationPoints
              state={state}
              onRemove={(number) => busy || change(() => send("DELETE", `${ROUTE}/points/${number}`))}
            />
          )}
          {forces.map((fit) => (
            <CalibrationLine key={fit.force.name} {...{ fit, points }} />
          ))}
        </div>
      </div>
      <footer class="stack">
        {outcome}
        <Notes tone="bad" texts={[stillLoaded ?? false]} />
        <div class="row wrap">
          {state.channels.length > 1 && (
            <select
              aria-label="Type of fit"
              value={state.fit}
              onChange={({ currentTarget: { value: fit } }) => change(() => send("PATCH", ROUTE, { fit }))}
            >
              <Options of={FITS} />
            </select>
          )}
          {forces.length > 0 && <span class={saved ? "tag good" : "tag warn"}>{saved ? "In use" : "Not applied"}</span>}
          <span class="push" />
          {stillLoaded && (
            <button type="button" disabled={busy} onClick={() => finish(true)}>
              Finish anyway
            </button>
          )}
          <button type="button" class={saved ? "primary" : ""} disabled={busy} onClick={() => finish(false)}>
            {saved ? "Finish" : "Finish without saving"}
          </button>
          <button
            type="button"
            class={saved ? "" : "primary"}
            disabled={busy || saved || forces.length === 0}
            onClick={() => change(() => send("POST", `${ROUTE}/apply`))}
          >
            Apply and save the calibration
          </button>
        </div>
      </footer>
    </Panel>
  );
}
