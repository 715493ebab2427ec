import type { Maybe } from "../api/types";

const numbers = (trace: Maybe[]) => trace.filter((value) => value !== null);

/** From the least to the greatest value. */
export const swingOf = (trace: Maybe[]): number =>
  numbers(trace).length > 0 ? Math.max(...numbers(trace)) - Math.min(...numbers(trace)) : 0;

/** A channel's recent past around its own middle. `span` fills the height, so channels that share it can be compared. */
export function Trace({ trace, span }: { trace: Maybe[]; span: number }) {
  const middle = Math.min(...numbers(trace)) + swingOf(trace) / 2;
  const steps = trace.map((value, i) => {
    if (value === null) return "";
    return `${trace[i - 1] == null ? "M" : "L"}${i} ${(span > 0 ? (middle - value) / span : 0).toFixed(3)}`;
  });
  return (
    <svg
      class="raw-trace"
      viewBox={`0 -0.6 ${Math.max(1, trace.length - 1)} 1.2`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <path d={steps.join("")} />
    </svg>
  );
}
