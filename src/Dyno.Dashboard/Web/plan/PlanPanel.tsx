import "./plan.css";
import { useState } from "preact/hooks";
import { send } from "../api/client";
import { liveProcess, status } from "../api/feed";
import { Panel } from "../controls/Panel";
import { result } from "../quantities/fields";
import { Sym } from "../quantities/Marks";
import { reading, spoken } from "../quantities/numbers";
import { PREDICTED_LOADS, type Prediction } from "../series/types";
import { toastFailure } from "../shell/toast";
import { PlanDialog } from "./PlanDialog";
import { rowWords } from "./rows";

function Expected({ prediction }: { prediction: Prediction }) {
  return (
    <p class="row wrap expected" title={prediction.problems.map((problem) => problem.page_message).join("\n")}>
      <span class="faint">Expected</span>
      {PREDICTED_LOADS.map(
        (key) =>
          prediction[key] && (
            <span key={key}>
              <Sym symbol={result(key, liveProcess.value).symbol} />{" "}
              {spoken(reading(result(key), prediction[key].value))}
            </span>
          ),
      )}
      {prediction.extrapolated && <span class="tag warn">Extrapolated</span>}
    </p>
  );
}

/** What to cut next, and what the series so far expects of it. */
export function PlanPanel({ prediction }: { prediction: Prediction | null }) {
  const [editing, setEditing] = useState(false);
  const plan = status.value?.plan;
  const move = (route: string) => send("POST", `/api/live/plan/${route}`).catch(toastFailure);
  const tools = (
    <>
      <span class="faint clip">
        {!plan ? "None" : plan.row === null ? `All ${plan.rows} done` : `${plan.row} of ${plan.rows}`}
      </span>
      <span class="push" />
      {plan && (
        <>
          <button type="button" title="Go back one row" disabled={plan.row === 1} onClick={() => move("repeat")}>
            Repeat
          </button>
          <button
            type="button"
            title="Go to the next row without cutting"
            disabled={plan.row === null}
            onClick={() => move("skip")}
          >
            Skip
          </button>
        </>
      )}
      <button type="button" onClick={() => setEditing(true)}>
        {plan ? "Edit" : "Create or load"}
      </button>
    </>
  );
  return (
    <>
      <Panel title="Plan" class="plan" tools={tools}>
        {(plan?.values || prediction) && (
          <div class="padded">
            {plan?.values && <p class="next">{rowWords(plan.values)}</p>}
            {prediction && <Expected prediction={prediction} />}
          </div>
        )}
      </Panel>
      {editing && <PlanDialog onClose={() => setEditing(false)} />}
    </>
  );
}
