// A made-up signal with one example of each thing that docs/detection.md describes.

export const DURATION_S = 52;
const RATE_HZ = 1000;
const RESET_S = 14.5;
const KNOCK_S = 32;
const PUSH_S = 46.5;

/** The time of each feature, and the height of its label as a share of the plot. */
export const LABELS = [
  { text: "reset", timeS: RESET_S, height: 0.4 },
  { text: "two plateaus", timeS: 24, height: 0.8 },
  { text: "knock", timeS: KNOCK_S, height: 0.48 },
  { text: "light cut", timeS: 38, height: 0.31 },
  { text: "push by hand", timeS: PUSH_S, height: 0.35 },
];

/** Nearly normal values with a deviation of 1, from Park and Miller's generator. */
function noise(seed: number): () => number {
  let state = seed;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return () => 2 * (uniform() + uniform() + uniform() - 1.5);
}

/** The signal as CSV. */
export function detectionSignal(): string {
  const next = noise(1);
  const lines = ["time,fc (N)"];
  for (let i = 0; i < DURATION_S * RATE_HZ; i++) {
    const t = i / RATE_HZ;
    const during = (from: number, to: number) => Math.max(0, Math.min(1, (t - from) / 0.15, (to - t) / 0.15));
    const cutting = 500 * during(4, 10) + 420 * during(19, 29) + 230 * during(24, 29) + 65 * during(35, 41);
    const zero = 60 + 1.2 * t - (t < RESET_S ? 0 : 200);
    const knock = t < KNOCK_S ? 0 : 300 * Math.exp((KNOCK_S - t) / 0.02) * Math.cos(500 * (t - KNOCK_S));
    const push = 60 * Math.exp(-(((t - PUSH_S) / 0.3) ** 2));
    const force = zero + cutting + knock + push + next() * (2 + 0.03 * cutting);
    lines.push(`${t},${force.toFixed(2)}`);
  }
  return lines.join("\n");
}
