import type { Span } from "../plots/traces";
import { decimalsFor, fixed } from "../quantities/numbers";

/** With enough decimals to tell the two ends apart. */
export function spanWords([from, to]: Span): string {
  const decimals = Math.max(2, decimalsFor(to - from, 2));
  return `${fixed(from, decimals)} to ${fixed(to, decimals)}\u00a0s`;
}

export function lengthWords(seconds: number): string {
  if (seconds < 100) return `${fixed(seconds, 1)} s`;
  const whole = Math.round(seconds);
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor(whole / 60) % 60} min`;
}
