import { useComputed } from "@preact/signals";
import { useEffect, useState } from "preact/hooks";
import { cutsVersion, HISTORY_S, recent, status } from "../api/feed";
import { useResource } from "../api/useResource";
import type { Trace } from "../plots/traces";
import { penOf, result, unitOf } from "../quantities/fields";
import { type Expectation, PREDICTED_LOADS, type Predicted, type Prediction } from "../series/types";

/** What was expected from a time on the live axis until the next such time. */
export interface Expected {
  fromS: number;
  prediction: Prediction | null;
}

/** What the next cut's series predicts for it, asked again whenever the conditions or the stored cuts change. */
export function usePrediction(): Prediction | null {
  const asked = useComputed(() => {
    const details = status.value?.details;
    return details?.series ? JSON.stringify([details.series, details.conditions, cutsVersion.value]) : null;
  }).value;
  return useResource<Expectation>(asked && "/api/live/expected", asked ?? "").data?.prediction ?? null;
}

/** Keeps the earlier predictions, so that each cut in the plot stands before its own band. */
export function useExpected(prediction: Prediction | null): Expected[] {
  const [kept, setKept] = useState<Expected[]>([]);
  useEffect(() => {
    const now = recent.peek().time_s.at(-1) ?? 0;
    const past = kept.filter(({ fromS }, i, all) => fromS < now && (all[i + 1]?.fromS ?? now) > now - HISTORY_S);
    setKept([...past, { fromS: now, prediction }]);
  }, [prediction]);
  return kept;
}

/** None while nothing is expected of this force. */
export function expectedTraces(history: Expected[], key: string, x: number[], process: string): Trace[] {
  const load = PREDICTED_LOADS.find((each) => each === key);
  if (!load) return [];
  const inForce = x.map((time) => history.findLast(({ fromS }) => fromS <= time)?.prediction?.[load]);
  if (!inForce.some(Boolean)) return [];
  const { symbol, dimension } = result(key, process);
  const { size } = unitOf(dimension);
  const column = (part: keyof Predicted) => inForce.map((each) => (each?.[part] == null ? null : each[part] / size));
  const y = column("value");
  return [
    {
      ...penOf(key),
      label: `${symbol} expected`,
      pale: true,
      dashed: true,
      x,
      y,
      band: [column("low"), column("high")],
    },
  ];
}
