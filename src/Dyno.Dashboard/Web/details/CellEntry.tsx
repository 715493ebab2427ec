import type { Cut } from "../api/types";
import { ABSENT } from "../quantities/numbers";
import { toast } from "../shell/toast";
import { changeOf, type Detail, doubtAbout, editCut, shownText } from "./details";
import { Entry } from "./Entry";

/** One detail of a stored cut, edited in a table's cell. */
export function CellEntry({ cut, detail }: { cut: Cut; detail: Detail }) {
  const doubt = doubtAbout(cut, detail);
  return (
    <>
      <Entry
        detail={detail}
        label={`${detail.label} of cut ${cut.id}`}
        text={shownText(cut, detail)}
        placeholder={ABSENT}
        save={(typed) => editCut(cut.id, changeOf(detail, typed))}
        onProblem={(problem) => problem && toast(problem, true)}
      />
      {doubt && (
        <button
          type="button"
          class="question"
          title={doubt.page_message}
          onClick={() => toast(doubt.page_message, true)}
        >
          {doubt.code === "thin-chip" ? "Too thin?" : "In µm?"}
        </button>
      )}
    </>
  );
}
