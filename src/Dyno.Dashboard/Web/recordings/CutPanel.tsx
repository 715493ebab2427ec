import type { Cut } from "../api/types";
import { Panel } from "../controls/Panel";
import { extentOf, type Part, spanOf, timeSpan } from "../corrections/corrections";
import { FlagNotes } from "../corrections/FlagNotes";
import { OriginTag } from "../corrections/OriginTag";
import { editCut } from "../details/details";
import type { Span } from "../plots/traces";
import { Figure } from "../quantities/Figure";
import { result } from "../quantities/fields";
import { readingOf } from "../quantities/numbers";
import { measuredKeys, processOf } from "../quantities/processes";
import { SpanFields, TimeRow } from "./TimeFields";
import type { Editor } from "./useEditor";

/** The chosen cut: its forces, and each thing about it that a person can overrule. */
export function CutPanel({ cut, editor }: { cut: Cut; editor: Editor }) {
  const { busy, next, splitAt } = editor;
  const part = (title: string, name: Part, span: Span | null, given: boolean) => (
    <SpanFields {...{ title, span }} hints={["auto", "auto"]} save={(to) => editCut(cut.id, { [name]: timeSpan(to) })}>
      {given ? (
        <button
          type="button"
          aria-label={`Reset ${title.toLowerCase()}`}
          title="Detect it automatically again"
          disabled={busy}
          onClick={() => editor.set(cut.id, name, "auto")}
        >
          Reset
        </button>
      ) : (
        <span class="faint">s</span>
      )}
    </SpanFields>
  );
  const point = (_: number, seconds: number) => {
    if (seconds <= cut.start_s || seconds >= cut.end_s) throw new Error("Type a time inside the cut.");
    editor.point(seconds);
  };
  const tools = (
    <>
      <OriginTag cut={cut} />
      <a class="push more" href={`/cuts/${cut.id}`}>
        All results
      </a>
    </>
  );
  return (
    <Panel title={`Cut ${cut.id}`} class="chosen" tools={tools}>
      <div class="figures">
        {measuredKeys(processOf(cut))
          .slice(0, 2)
          .map((key) => (
            <Figure key={key} of={result(key, processOf(cut))} reading={readingOf(cut, key)} />
          ))}
      </div>
      <div class="padded stack">
        {part("Edges", "span", extentOf(cut), cut.span_given && cut.origin !== "added")}
        {part("Steady", "window", [cut.steady_start_s, cut.steady_end_s], cut.window_given)}
        {part("Air", "zero_span", cut.zero_span && spanOf(cut.zero_span), !!cut.zero_span)}
        <TimeRow title="Split at" times={[["Split at", splitAt]]} hints={["time"]} save={point}>
          <button type="button" disabled={busy || splitAt === null} aria-keyshortcuts="S" onClick={editor.split}>
            Split
          </button>
        </TimeRow>
        {!editor.marked && (
          <div class="row wrap">
            {next && (
              <button type="button" disabled={busy} aria-keyshortcuts="M" onClick={editor.merge}>
                Merge with cut {next.id}
              </button>
            )}
            <button type="button" disabled={busy} aria-keyshortcuts="Delete" onClick={editor.remove}>
              Delete
            </button>
          </div>
        )}
        <FlagNotes cut={cut} />
      </div>
    </Panel>
  );
}
