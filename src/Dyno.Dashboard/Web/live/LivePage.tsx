import "./live.css";
import { useComputed } from "@preact/signals";
import { send } from "../api/client";
import { cutsVersion, lastCutId, liveProcess, status } from "../api/feed";
import type { Cut } from "../api/types";
import { useResource } from "../api/useResource";
import { Empty, Panel } from "../controls/Panel";
import { DetailsForm, usualConditions } from "../details/DetailsForm";
import { changeOf, shownText } from "../details/details";
import { usePrediction } from "../plan/expected";
import { PlanPanel } from "../plan/PlanPanel";
import { TURNING } from "../quantities/processes";
import { Alarms } from "./Alarms";
import { LastCut } from "./LastCut";
import { LiveCircle, LivePlots, LiveSpectrum } from "./LivePlots";
import { Readouts } from "./Readouts";
import { RigBar } from "./RigBar";

function NextCut() {
  const details = status.value?.details;
  return (
    <Panel title="Next cut">
      <div class="padded">
        {details && (
          <DetailsForm
            processes={[liveProcess.value]}
            first={usualConditions([liveProcess.value])}
            text={(detail) => shownText(details, detail)}
            save={(detail, typed) => send("PATCH", "/api/live/details", changeOf(detail, typed))}
          />
        )}
      </div>
    </Panel>
  );
}

export function LivePage() {
  const mode = useComputed(() => status.value?.mode).value;
  const { data: last } = useResource<Cut>(
    lastCutId.value === null ? null : `/api/cuts/${lastCutId.value}`,
    cutsVersion.value,
  );
  const prediction = usePrediction();
  if (!mode) return <Empty title="Connecting…" />;
  if (mode === "none") {
    return (
      <Empty title="No rig is connected">
        <p>
          This Dyno was started to show stored data only. To measure, close it and start Dyno in the usual way. Then
          connect a port on the Rig page.
        </p>
        <a class="button primary" href="/cuts">
          Open the stored cuts
        </a>
      </Empty>
    );
  }
  return (
    <div class="live">
      <RigBar />
      <Readouts />
      <LivePlots prediction={prediction} />
      {liveProcess.value === TURNING ? (
        <div class="pair">
          <LiveCircle last={last} />
          <LiveSpectrum />
        </div>
      ) : (
        <LiveSpectrum />
      )}
      <LastCut cut={last} />
      <aside class="stack">
        <PlanPanel prediction={prediction} />
        <NextCut />
        <Alarms />
      </aside>
    </div>
  );
}
