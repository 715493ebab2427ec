import type { Cut, Recording } from "../api/types";
import type { Span } from "../plots/traces";
import { numberParam, setParams } from "../shell/address";

const FEWEST_SAMPLES = 8;

export interface Zoom {
  span: Span;
  /** Null returns to the cut. */
  show: (span: Span | null) => void;
  presets: { label: string; span: Span }[];
}

/** The stretch of the recording in view, kept in the address as `from` and `to`. */
export function useSpan(cut: Cut, { start_s, duration_s, rate_hz }: Recording["recording"]): Zoom {
  const end = Math.max(start_s + duration_s, cut.end_s);
  const within = ([from, to]: Span): Span => {
    const length = Math.min(end - start_s, Math.max(to - from, FEWEST_SAMPLES / rate_hz));
    const first = Math.max(start_s, Math.min(end - length, (from + to - length) / 2));
    return [Number(first.toFixed(7)), Number((first + length).toFixed(7))];
  };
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
