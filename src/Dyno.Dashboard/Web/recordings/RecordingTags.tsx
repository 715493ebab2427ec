import type { RecordingInfo } from "../api/types";
import { SimulatedTag } from "../quantities/Marks";
import { counted } from "../quantities/numbers";

export function RecordingTags({ info: { state, simulated, doubtful, gaps } }: { info: RecordingInfo }) {
  return (
    <>
      {state === "recording" && <span class="tag good">● Recording now</span>}
      {state === "interrupted" && <span class="tag warn">Interrupted</span>}
      {simulated && <SimulatedTag />}
      {doubtful.length > 0 && <span class="tag warn">{counted(doubtful.length, "doubtful load")}</span>}
      {gaps > 0 && <span class="tag warn">{counted(gaps, "gap")}</span>}
    </>
  );
}
