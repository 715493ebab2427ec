import { useMemo } from "preact/hooks";
import { type Cut, type Envelope, numberAt } from "../api/types";
import { useResource } from "../api/useResource";
import { useSettled } from "../controls/hooks";
import { channelsUrl, isChannel, plotted, type RawChannels, zeroedEnvelope } from "../plots/channels";
import { perSample } from "../plots/ResultChoice";
import { type Span, traceOf } from "../plots/traces";
import { measuredKeys, processOf, secondKey, TURNING } from "../quantities/processes";
import { param } from "../shell/address";
import { unitSystem } from "../shell/preferences";

/** The result or channel in the cut's second plot. */
export function plottedKey(cut: Cut): string {
  const process = processOf(cut);
  const [usual, other] = [secondKey(process), process === TURNING ? "resultant_n" : (measuredKeys(process)[0] ?? "")];
  return perSample(param("plot"), numberAt(cut.results, usual) === null ? other : usual, [process], cut);
}

/** What the second plot shows, or why it is empty. */
export function useChosen(cut: Cut, span: Span, results: Envelope | undefined) {
  const key = plottedKey(cut);
  const url = useSettled(isChannel(key) ? channelsUrl(cut.recording, span) : null, 60);
  const { data: raw, error } = useResource<RawChannels>(url, cut.revision);
  const channels = useMemo(() => raw && zeroedEnvelope(raw, cut), [raw, cut]);
  const envelope = isChannel(key) ? channels : results;
  const traces = useMemo(() => [traceOf(envelope, key, processOf(cut))], [envelope, key, unitSystem.value]);
  const unknown = isChannel(key)
    ? "Loading…"
    : "This result cannot be calculated. The list below shows what is missing.";
  return { key, traces, ...plotted(key, cut), absent: error ?? (!envelope?.columns[key] && unknown) };
}
