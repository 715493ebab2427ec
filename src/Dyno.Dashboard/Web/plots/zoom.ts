import type { Span } from "./traces";

const FEWEST_SAMPLES = 8;

export interface Zoom {
  span: Span;
  /** Null returns to the view's default. */
  show: (span: Span | null) => void;
  presets: { label: string; span: Span }[];
}

/** Moves a span into the recording, and keeps it a few samples long. */
export function keptWithin([from, to]: Span, [start, end]: Span, rateHz: number): Span {
  const length = Math.min(end - start, Math.max(to - from, FEWEST_SAMPLES / rateHz));
  const first = Math.max(start, Math.min(end - length, (from + to - length) / 2));
  return [Number(first.toFixed(7)), Number((first + length).toFixed(7))];
}
