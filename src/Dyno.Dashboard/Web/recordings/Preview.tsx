import { extentOf, spanOf } from "../corrections/corrections";
import { leadingWords } from "../quantities/numbers";
import type { Outcome } from "./types";
import { spanWords } from "./words";

function changeWords(cut: Outcome["changed"][number]): string {
  const [was, from] = leadingWords(cut.cutting_force_n_before, cut.leading_before);
  const [is, to] = leadingWords(cut.cutting_force_n, cut.leading);
  return was === is ? `${is} from ${from} to ${to}` : `from ${was} ${from} to ${is} ${to}`;
}

/** What a new detection would do to each cut. */
export function Preview({ outcome: { added, removed, changed, kept } }: { outcome: Outcome }) {
  return (
    <ul class="preview" aria-label="What would change">
      {removed.map((cut) => (
        <li key={cut.id} class="note bad">
          <strong>Cut {cut.id} will be removed</strong> ({spanWords(extentOf(cut))}).
        </li>
      ))}
      {added.map((span) => (
        <li key={span.from_s} class="note staged">
          <strong>A cut will be added</strong> ({spanWords(spanOf(span))}).
        </li>
      ))}
      {changed.map((cut) => (
        <li key={cut.id} class="note">
          <strong>Cut {cut.id} will change</strong> ({spanWords(extentOf(cut))}): {changeWords(cut)}.
        </li>
      ))}
      {added.length + removed.length + changed.length === 0 && <li class="note">No cut will change.</li>}
      {kept.length > 0 && (
        <li class="note">These cuts are kept because they were added or changed manually: {kept.join(", ")}.</li>
      )}
    </ul>
  );
}
