import type { Cut } from "../api/types";

/** `built-up-edge` becomes "Built up edge". */
export const sentenceCase = (name: string): string =>
  name.replace(/[-_]/g, " ").replace(/^./, (first) => first.toUpperCase());

const flagWords: Record<string, string> = {
  clipped: "Signal clipped",
  gap: "Samples missing",
  unsteady: "Never steady",
  "large-drift": "Zero drifted",
  "wrong-sign": "Sign looks wrong",
  "swapped-channels": "Channels look swapped",
  breakage: "Tool broken?",
  interrupted: "Interrupted cut",
  "no-full-engagement": "Never fully engaged",
  "no-idle-before": "No zero before",
  "no-idle-after": "No zero after",
  "zero-reset": "Zero reset under load",
  "zero-uncertain": "Zero uncertain",
  spikes: "Outliers left out",
  recovered: "Recovered after a crash",
  "speed-differs": "Speed differs",
  undersampled: "Teeth not resolved",
};

export const flagName = (flag: string): string => flagWords[flag] ?? sentenceCase(flag);

/** Red where the numbers are wrong, amber where they need a look. */
export const flagTone = (flag: string): string =>
  ["clipped", "wrong-sign", "swapped-channels", "breakage"].includes(flag) ? "bad" : "warn";

const modelWords: Record<string, string> = {
  "merchant-modified": "Modified Merchant",
  "lee-shaffer": "Lee and Shaffer",
};

export const modelName = (model: string): string => modelWords[model] ?? sentenceCase(model);

export const isModelled = (source?: string | null): boolean => !!source && source !== "chip" && source !== "given";

export function shearSource(source?: string | null): string {
  if (!source) return "";
  return isModelled(source) ? `${modelName(source)} model` : source === "chip" ? "from the chip" : "as entered";
}

/** Why a cut has this flag. */
export const flagNote = (cut: Pick<Cut, "problems">, flag: string): string =>
  cut.problems.find(({ code }) => code === flag)?.page_message ?? "";

/** What a saved picture calls its data. */
export const subjectOf = ({ id, simulated }: Cut): string => (simulated ? `Cut ${id}, simulated` : `Cut ${id}`);
