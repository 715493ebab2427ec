import "./many.css";
import { useRef, useState } from "preact/hooks";
import type { Refusal } from "../api/client";
import type { Changes, Cut } from "../api/types";
import { useResource } from "../api/useResource";
import { Dialog } from "../controls/Dialog";
import { count, counted } from "../quantities/numbers";
import { processesOf, processOf } from "../quantities/processes";
import { toastFailure } from "../shell/toast";
import { DetailsForm, usualConditions } from "./DetailsForm";
import { changeOf, type Detail, detailsFor, shownText } from "./details";
import { deleteSelected, editCuts } from "./many";

function EditDialog({ ids, onClose }: { ids: number[]; onClose: () => void }) {
  const { data: cuts, error } = useResource<Cut[]>(`/api/cuts?ids=${ids}`);
  const [typed, setTyped] = useState<Record<string, string>>({});
  const [refused, setRefused] = useState<Refusal>();
  // A click on Save ends the typing, and comes before the state has that field.
  const changes = useRef<Changes>({});

  const values = (detail: Detail) => [...new Set(cuts?.map((cut) => shownText(cut, detail)))];
  const shared = (detail: Detail) => (values(detail).length === 1 ? (values(detail)[0] ?? "") : "");
  const note = async (detail: Detail, text: string) => {
    Object.assign(changes.current, changeOf(detail, text));
    setTyped((before) => ({ ...before, [detail.name]: text }));
  };
  const save = () => {
    if (!cuts?.length || Object.keys(changes.current).length === 0) return onClose();
    const own = (cut: Cut): Changes => {
      const names = detailsFor([processOf(cut)]).map(({ name }) => name);
      return Object.fromEntries(Object.entries(changes.current).filter(([name]) => names.includes(name)));
    };
    const affected = cuts.filter((cut) => Object.keys(own(cut)).length > 0);
    editCuts(affected.map((cut) => [cut.id, own(cut)])).then(onClose, setRefused);
  };
  return (
    <Dialog title={`Edit ${counted(cuts?.length ?? ids.length, "cut")}`} onClose={onClose}>
      <p class="faint">Only the values that you change are saved to each cut. Type “none” to clear a value.</p>
      {cuts && (
        <DetailsForm
          processes={processesOf(cuts)}
          first={usualConditions(processesOf(cuts))}
          text={(detail) => typed[detail.name] ?? shared(detail)}
          placeholder={(detail) => (values(detail).length > 1 ? "various" : undefined)}
          save={note}
        />
      )}
      {(refused || error) && (
        <p class="problem" role="alert">
          {refused ? `Nothing was saved. ${refused.message}` : error}
        </p>
      )}
      <footer class="row">
        <button type="button" class="push" onClick={onClose}>
          Cancel
        </button>
        <button type="button" class="primary" onClick={save}>
          Save
        </button>
      </footer>
    </Dialog>
  );
}

/** What can be done to the selected cuts. */
export function Selected({ ids, onClear }: { ids: number[]; onClear: () => void }) {
  const [editing, setEditing] = useState(false);
  if (ids.length === 0) return null;
  return (
    <div class="row selected">
      <button type="button" onClick={() => setEditing(true)}>
        Edit {count(ids.length)}
      </button>
      <button type="button" onClick={() => deleteSelected(ids).then(onClear, toastFailure)}>
        Delete {count(ids.length)}
      </button>
      <button type="button" class="quiet" onClick={onClear}>
        Unselect {count(ids.length)}
      </button>
      {editing && <EditDialog ids={ids} onClose={() => setEditing(false)} />}
    </div>
  );
}

/** A check box for one cut, or for all in a table. */
export function PickBox(props: { label: string; ids: number[]; picked: number[]; onPick: OnPick }) {
  const { label, ids, picked, onPick } = props;
  const checked = ids.length > 0 && ids.every((id) => picked.includes(id));
  return <input type="checkbox" aria-label={label} checked={checked} onChange={() => onPick(ids, !checked)} />;
}

export type OnPick = (ids: number[], on: boolean) => void;
