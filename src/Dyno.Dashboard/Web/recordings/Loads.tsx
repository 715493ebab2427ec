import type { Recording } from "../api/types";
import { Panel } from "../controls/Panel";
import { extentOf } from "../corrections/corrections";
import { type Span, zoomed } from "../plots/traces";
import type { Zoom } from "../plots/zoom";
import type { Editor } from "./useEditor";
import { spanWords } from "./words";

const MOST_LISTED = 300;

export interface Load {
  label: string;
  span: Span;
  chosen: boolean;
  isDoubt: boolean;
  /** Chooses it, and brings it into view if it is outside or too small to see. */
  go: () => void;
}

/** The cuts and doubtful loads, in order of time. */
export function loadsOf({ recording, cuts }: Recording, editor: Editor, { span: view, show }: Zoom): Load[] {
  const load = (label: string, span: Span, chosen: boolean, cutId: number | null): Load => ({
    label,
    span,
    chosen,
    isDoubt: cutId === null,
    go() {
      editor.choose(cutId);
      if (cutId === null) editor.mark(span);
      const isClear = span[0] >= view[0] && span[1] <= view[1] && span[1] - span[0] > (view[1] - view[0]) / 40;
      if (!isClear) show(zoomed(span, 3));
    },
  });
  return [
    ...cuts.map((cut) => load(`Cut ${cut.id}`, extentOf(cut), cut === editor.chosen, cut.id)),
    ...recording.doubtful.map((doubt) => load("Doubtful load", extentOf(doubt), doubt === editor.doubt, null)),
  ].sort((a, b) => a.span[0] - b.span[0]);
}

export function Loads({ loads, view }: { loads: Load[]; view: Span }) {
  if (loads.length === 0) return null;
  const firstInView = loads.findLastIndex(({ span }) => span[1] < view[0]) + 1;
  const first = Math.max(0, Math.min(firstInView, loads.length - MOST_LISTED));
  return (
    <Panel title="Cuts and doubtful loads" class="loads">
      <div class="scroller">
        {loads.slice(first, first + MOST_LISTED).map(({ label, span, chosen, isDoubt, go }) => (
          <button key={isDoubt ? span[0] : label} type="button" aria-pressed={chosen} onClick={go}>
            <span class={isDoubt ? "tag warn" : ""}>{label}</span> <span class="faint">{spanWords(span)}</span>
          </button>
        ))}
        {loads.length > MOST_LISTED && <p class="padded faint">Move the plot to list the others.</p>}
      </div>
    </Panel>
  );
}
