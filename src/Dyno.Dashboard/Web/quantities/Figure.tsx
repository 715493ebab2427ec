import type { Quantity } from "../api/types";
import { penOf, result } from "./fields";
import { Sym } from "./Marks";
import { ABSENT, type Reading } from "./numbers";

/** One result, large. The note says where it came from or why it is absent. */
export function Figure({
  of,
  reading,
  note,
}: {
  of: string | Omit<Quantity, "dimension">;
  reading: Reading;
  note?: string;
}) {
  const { key, symbol, label } = typeof of === "string" ? result(of) : of;
  const absent = reading.value === ABSENT;
  const interval = reading.interval && `± ${reading.interval}`;
  const foot = [interval, note].filter(Boolean).join(" · ");
  return (
    <figure class={absent ? "figure absent" : "figure"} aria-label={label}>
      <figcaption class="clip">
        <Sym symbol={symbol} colour={penOf(key).colour} /> {label}
      </figcaption>
      <p class="amount">
        <data value={reading.value}>{reading.value}</data>
        {!absent && <span class={reading.unit === "°" ? "" : "unit"}>{reading.unit}</span>}
      </p>
      <p class="foot clip" title={foot}>
        {foot}
      </p>
    </figure>
  );
}
