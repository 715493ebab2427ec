import type { CutTimes } from "../api/types";
import { IconButton } from "../controls/Icon";
import { Panel } from "../controls/Panel";
import type { Part } from "../corrections/corrections";
import type { Span } from "../plots/traces";
import type { Zoom } from "../plots/zoom";
import { SpanFields } from "./TimeFields";
import type { Editor } from "./useEditor";

function nearest(cuts: CutTimes[], [from, to]: Span): CutTimes | undefined {
  const distance = (cut: CutTimes) => Math.max(cut.start_s - to, from - cut.end_s);
  return [...cuts].sort((a, b) => distance(a) - distance(b))[0];
}

/** What the marked stretch can become. That depends on the cuts that it touches. */
function Uses({ marked, cuts, editor }: { marked: Span; cuts: CutTimes[]; editor: Editor }) {
  const { covered, doubt, busy } = editor;
  const [touched] = covered;
  const use = (words: string, cut: CutTimes, part: Part) => (
    <button type="button" disabled={busy} onClick={() => editor.set(cut.id, part, marked)}>
      {words} {cut.id}
    </button>
  );
  if (!touched) {
    const owner = editor.chosen ?? nearest(cuts, marked);
    return (
      <>
        <button type="button" class="primary" disabled={busy} aria-keyshortcuts="A" onClick={editor.add}>
          {doubt ? "Accept as a cut" : "Add a cut"}
        </button>
        {owner && use("Use as air for cut", owner, "zero_span")}
      </>
    );
  }
  if (covered.length > 1) {
    return (
      <>
        <button type="button" class="primary" disabled={busy} aria-keyshortcuts="M" onClick={editor.merge}>
          Merge {covered.length} cuts
        </button>
        <button type="button" disabled={busy} aria-keyshortcuts="Delete" onClick={editor.remove}>
          Delete {covered.length} cuts
        </button>
      </>
    );
  }
  const isInside = marked[0] >= touched.start_s && marked[1] <= touched.end_s;
  return (
    <>
      {isInside && use("Use as steady window of cut", touched, "window")}
      {use("Use as edges of cut", touched, "span")}
      {use("Use as air for cut", editor.chosen ?? touched, "zero_span")}
    </>
  );
}

export function MarkPanel({ cuts, editor, zoom }: { cuts: CutTimes[]; editor: Editor; zoom: Zoom }) {
  const { marked, doubt } = editor;
  const close = marked && (
    <>
      <span class="push" />
      <IconButton icon="close" label="Clear the mark" onClick={() => editor.mark(null)} />
    </>
  );
  return (
    <Panel title="Marked stretch" tools={close}>
      <div class="padded stack">
        <SpanFields title="Mark" hints={["from", "to"]} span={marked} save={editor.mark}>
          <span class="faint">s</span>
        </SpanFields>
        {doubt && (
          <p class="note warn">
            <strong>This load may be a cut.</strong> {doubt.reason}
          </p>
        )}
        {marked ? (
          <div class="row wrap">
            <Uses {...{ marked, cuts, editor }} />
            <button type="button" onClick={() => zoom.show(marked)}>
              Zoom to it
            </button>
          </div>
        ) : (
          <p class="faint">
            {editor.chosen
              ? "The upper handles move the cut's edges. The lower handles move its steady window."
              : "Click a cut to correct it. To add a cut, drag over the plot."}
          </p>
        )}
      </div>
    </Panel>
  );
}
