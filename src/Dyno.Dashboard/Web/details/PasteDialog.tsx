import "./many.css";
import { useState } from "preact/hooks";
import type { Cut } from "../api/types";
import { Dialog } from "../controls/Dialog";
import { unitOf } from "../quantities/fields";
import { counted } from "../quantities/numbers";
import type { Column } from "./column";
import { changeOf, type Detail, shownText } from "./details";
import { editCuts } from "./many";

export interface Pasted extends Column {
  detail: Detail;
  /** From the field that was pasted into, downwards. */
  cuts: Cut[];
}

/** An empty cell leaves its cut as it is. */
export const fillDown = ({ cuts, cells, detail }: Pasted): Promise<void> =>
  editCuts(cuts.flatMap(({ id }, i) => (cells[i] ? [[id, changeOf(detail, cells[i])]] : [])));

/** A spreadsheet usually lists the first cut first. */
const isOldestFirst = (cuts: Cut[]): boolean => cuts.every((cut, i) => cut.id > (cuts[i - 1]?.id ?? 0));

/** True when there is only one way to read it. */
export const isPlain = ({ heading, cells, cuts }: Pasted): boolean =>
  heading === null && cells.length === cuts.length && cells.some(Boolean) && isOldestFirst(cuts);

/** Shows which cut would get which value before any is stored. */
export function PasteDialog({ pasted, onClose }: { pasted: Pasted; onClose: () => void }) {
  const { heading, cells, detail } = pasted;
  const [oldestFirst, setOldestFirst] = useState(false);
  const [problem, setProblem] = useState<string | null>(null);
  const reached = pasted.cuts.slice(0, cells.length);
  const cuts = oldestFirst ? reached.sort((one, other) => one.id - other.id) : reached;
  const tooMany = cells.slice(cuts.length).some(Boolean);
  const miscounted = tooMany || cells.length < pasted.cuts.length;
  const save = () => fillDown({ ...pasted, cuts }).then(onClose, (failure: Error) => setProblem(failure.message));
  return (
    <Dialog title={`Paste: ${detail.label.toLowerCase()}`} onClose={onClose}>
      {miscounted && (
        <p class={tooMany ? "note bad" : "note warn"} role="alert">
          The column has {counted(cells.length, "cell")}, for {counted(pasted.cuts.length, "cut")} from this row down.{" "}
          {tooMany ? "Paste into a higher row, or copy fewer cells." : "Check that none is missing."}
        </p>
      )}
      {heading && <p class="faint">“{heading}” is used as the heading.</p>}
      {!isOldestFirst(pasted.cuts) && (
        <label class="row">
          <input type="checkbox" checked={oldestFirst} onChange={() => setOldestFirst(!oldestFirst)} />
          The column begins with the oldest cut
        </label>
      )}
      <div class="scroller pasted">
        <table>
          <thead>
            <tr>
              <th>Cut</th>
              <th>Source</th>
              <th>Now {detail.dimension && <span class="faint">{unitOf(detail.dimension).name}</span>}</th>
              <th>Pasted</th>
            </tr>
          </thead>
          <tbody>
            {cuts.map((cut, i) => (
              <tr key={cut.id}>
                <td>{cut.id}</td>
                <td>{cut.source}</td>
                <td>{shownText(cut, detail)}</td>
                <td class={cells[i] ? "" : "faint"}>{cells[i] || "stays"}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {problem && (
        <p class="problem" role="alert">
          Nothing was saved. {problem}
        </p>
      )}
      <footer class="row">
        <button type="button" class="push" onClick={onClose}>
          Cancel
        </button>
        <button type="button" class="primary" disabled={tooMany || !cells.some(Boolean)} onClick={save}>
          Save {counted(cells.filter(Boolean).length, "value")}
        </button>
      </footer>
    </Dialog>
  );
}
