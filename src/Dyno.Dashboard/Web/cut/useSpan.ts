import type { Cut, Recording } from "../api/types";
import type { Span } from "../plots/traces";
import { keptWithin, type Zoom } from "../plots/zoom";
import { numberParam, setParams } from "../shell/address";

/** The stretch of the recording in view, kept in the address as `from` and `to`. */
export function useSpan(cut: Cut, { start_s, duration_s, rate_hz }: Recording["recording"]): Zoom {
  const end = Math.max(start_s + duration_s, cut.end_s);
  const within = (span: Span) => keptWithin(span, [start_s, end], rate_hz);
  const air = (cut.end_s - cut.start_s) * 0.12;
  const around = within([Math.max(start_s, cut.start_s - air), Math.min(end, cut.end_s + air)]);
  const [from, to] = [numberParam("from"), numberParam("to")];
  return {
    span: from !== null && to !== null && from < to ? within([from, to]) : around,
    show: (span) => setParams({ from: span && within(span)[0], to: span && within(span)[1] }),
    presets: [
      { label: "Recording", span: within([start_s, end]) },
      { label: "Cut", span: around },
      { label: "Steady", span: within([cut.steady_start_s, cut.steady_end_s]) },
    ],
  };
}
