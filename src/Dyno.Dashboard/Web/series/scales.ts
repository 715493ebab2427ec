import { decimalsFor, fixed, plain } from "../quantities/numbers";

/** An axis laid on pixels. */
export interface Scale {
  at: (value: number) => number;
  ticks: { value: number; label: string }[];
  from: number;
  to: number;
}

/** The first of 1, 2 or 5 times a power of ten that is at least this size. */
export function roundUp(size: number): number {
  const decade = 10 ** Math.floor(Math.log10(size));
  return decade * ([1, 2, 5].find((multiple) => multiple * decade >= size) ?? 10);
}

function steps(low: number, high: number, most: number): Scale["ticks"] {
  const step = roundUp((high - low) / most);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.max(0, Math.floor(high / step) - first + 1) }, (_, i) => (first + i) * step).map(
    (value) => ({
      value,
      label: fixed(value, decimalsFor(step, 1)),
    }),
  );
}

function decades(low: number, high: number, most: number): Scale["ticks"] {
  const first = Math.floor(Math.log10(low));
  const count = Math.ceil(Math.log10(high)) - first + 1;
  return Array.from({ length: count }, (_, i) => 10 ** (first + i))
    .flatMap((decade) => (3 * Math.log10(high / low) > most ? [decade] : [decade, 2 * decade, 5 * decade]))
    .filter((value) => value >= low && value <= high)
    .map((value) => ({ value, label: plain(value) }));
}

/** Holds all the values between two pixels, with a margin, and a tick about every `spacing` pixels. */
export function scale(values: number[], log: boolean, [from, to]: [number, number], spacing: number): Scale {
  const [into, back] = log ? [Math.log, Math.exp] : [Number, Number];
  const known = values.map((value) => into(value)).filter(Number.isFinite);
  const [least, most] = known.length
    ? [known.reduce((a, b) => Math.min(a, b)), known.reduce((a, b) => Math.max(a, b))]
    : [0, 1];
  const margin = most - least > 1e-9 ? 0.06 * (most - least) : 0.1 * Math.max(Math.abs(most), 0.01);
  const [low, high] = [least - margin, most + margin];
  const room = Math.max(2, Math.abs(to - from) / spacing);
  return {
    at: (value) => from + ((into(value) - low) / (high - low)) * (to - from),
    ticks: (log && high - low > Math.log(8) ? decades : steps)(back(low), back(high), room),
    from,
    to,
  };
}
