import { extentOf, spanOf } from "../corrections/corrections";
import { FC, result } from "../quantities/fields";
import { reading, spoken } from "../quantities/numbers";
import type { Outcome } from "./types";
import { spanWords } from "./words";

/** What a new detection would do to each cut. */
export function Preview({ outcome: { added, removed, changed, kept } }: { outcome: Outcome }) {
  const force = (newtons: number | null) => spoken(reading(result(FC), newtons));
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
          <strong>Cut {cut.id} will change</strong> ({spanWords(extentOf(cut))}): Fc from{" "}
          {force(cut.cutting_force_n_before)} to {force(cut.cutting_force_n)}.
        </li>
      ))}
      {added.length + removed.length + changed.length === 0 && <li class="note">No cut will change.</li>}
      {kept.length > 0 && (
        <li class="note">These cuts stay, because they were made or changed by hand: {kept.join(", ")}.</li>
      )}
    </ul>
  );
}
