import type { Envelope, Maybe } from "../api/types";
import { CHANNEL } from "../quantities/channels";
import { penOf, result, unitOf } from "../quantities/fields";
import type { Pen } from "./paint";

export type Span = readonly [from: number, to: number];

/** One line, in the shown unit. A null breaks it. */
export interface Trace extends Pen {
  label: string;
  x: number[];
  y: Maybe[];
  /** The least and greatest sample behind each point. */
  band?: [Maybe[], Maybe[]];
  /** Marks each point, for single samples. */
  dots?: boolean;
  /** Left out of the legend, because the view explains it. */
  unlisted?: boolean;
  /** Only helps the eye: the axis does not widen for it, and the cursor does not read it. */
  guide?: boolean;
}

export function traceOf(envelope: Envelope | undefined, key: string, process?: string): Trace {
  const { symbol, dimension } = result(key, process);
  const { size } = unitOf(dimension);
  const x = envelope?.time_s ?? [];
  const shown = (part: "min" | "mean" | "max") => {
    const values = envelope?.columns[key]?.[part] ?? x.map(() => null);
    return size === 1 ? values : values.map((value) => (value === null ? null : value / size));
  };
  // A point with a gap among its samples keeps its band, so that no peak is hidden, and breaks the line.
  const y = shown("mean").map((value, i) => (envelope?.gap[i] ? null : value));
  return {
    ...penOf(key),
    label: key.startsWith(CHANNEL) ? key.slice(CHANNEL.length) : symbol,
    x,
    y,
    band: [shown("min"), shown("max")],
    dots: envelope?.single_samples,
  };
}

/** The index of the point nearest to `at`; -1 well beyond either end. */
export function nearest(x: number[], at: number): number {
  const [first, last] = [x[0], x.at(-1)];
  if (first === undefined || last === undefined) return -1;
  const step = (last - first) / x.length;
  if (at < first - step || at > last + step) return -1;
  const after = x.findIndex((value) => value >= at);
  if (after < 0) return x.length - 1;
  return after > 0 && at - (x[after - 1] ?? at) < (x[after] ?? at) - at ? after - 1 : after;
}

/** Keeps `about` in its place, and makes the span `factor` times as long. */
export const zoomed = ([from, to]: Span, factor: number, about = (from + to) / 2): Span => [
  about - (about - from) * factor,
  about + (to - about) * factor,
];

export const panned = ([from, to]: Span, share: number): Span => [from + (to - from) * share, to + (to - from) * share];
