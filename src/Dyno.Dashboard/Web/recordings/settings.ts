import type { Recording } from "../api/types";
import { changeOf } from "../details/details";
import { unitOf } from "../quantities/fields";
import { plain } from "../quantities/numbers";
import { processOf, roleChoices } from "../quantities/processes";
import type { ForceSource } from "./types";

/** A source as the form holds it, with its gain as typed. */
export type SourceDraft = Omit<ForceSource, "gain"> & { gain: string };

/** The fields' texts, under their names in the API. An empty one is left to Dyno. */
export type Texts = Record<
  "process" | "rate_hz" | "time_unit" | "threshold" | "lowpass" | "zero" | "detect" | "window",
  string
>;

export interface Draft {
  texts: Texts;
  sources: SourceDraft[];
}

const textOf = (value: number | null, size = 1) => (value === null ? "" : plain(value / size));

export const draftOf = ({ settings }: Recording, sources: ForceSource[]): Draft => ({
  texts: {
    process: processOf(settings.details),
    rate_hz: textOf(settings.rate_hz),
    time_unit: settings.time_unit ?? "",
    threshold: textOf(settings.threshold_n, unitOf("force").size),
    lowpass: textOf(settings.lowpass_hz),
    zero: settings.zero,
    detect: settings.detect,
    window: settings.window ? `${settings.window.from_s}:${settings.window.to_s}` : "",
  },
  sources: sources.map((source) => ({ ...source, gain: plain(source.gain, 9) })),
});

/** Keeps the roles that the other process has too. */
export const withProcess = ({ texts, sources }: Draft, process: string): Draft => ({
  texts: { ...texts, process },
  sources: sources.map((source) =>
    (source.role ?? "") in roleChoices(process) ? source : { ...source, role: null, flipped: false },
  ),
});

const rolesOf = ({ sources }: Draft) =>
  sources.flatMap(({ role, flipped, reference }) => (role ? [`${role}=${flipped ? "-" : ""}${reference}`] : []));

const gainsOf = ({ sources }: Draft) =>
  sources.flatMap(({ reference, gain }) => (["", "1"].includes(gain.trim()) ? [] : [[reference, gain]]));

/** Only what differs, so that all else stays exactly as it is stored. */
export function changesOf(stored: Draft, draft: Draft, map: string | null): Record<string, unknown> {
  const changes: Record<string, unknown> = {};
  for (const [name, text] of Object.entries(draft.texts)) {
    if (text === stored.texts[name as keyof Texts]) continue;
    const dimension = name === "threshold" ? "force" : undefined;
    Object.assign(changes, changeOf({ name, key: name, label: "", symbol: "", dimension }, text.trim() || "none"));
  }
  if ("process" in changes || rolesOf(draft).join() !== rolesOf(stored).join()) {
    const clock = (map ?? "").split(",").filter((pair) => /^\s*(time|counter)\s*=/i.test(pair));
    changes.map = [...clock, ...rolesOf(draft)].join() || "none";
  }
  if (gainsOf(draft).join() !== gainsOf(stored).join()) changes.gains = Object.fromEntries(gainsOf(draft));
  return changes;
}
