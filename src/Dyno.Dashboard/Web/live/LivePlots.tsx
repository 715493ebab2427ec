import { useComputed } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { HISTORY_S, liveProcess, readout, recent, spectrum, status } from "../api/feed";
import { type Cut, numberAt } from "../api/types";
import { MerchantCircle } from "../circle/MerchantCircle";
import { Switch } from "../controls/Switch";
import { expectedTraces, useExpected } from "../plan/expected";
import { Plot, type PlotProps } from "../plots/Plot";
import { perSample, ResultChoice } from "../plots/ResultChoice";
import { SpectrumPlot } from "../plots/SpectrumPlot";
import { type Trace, traceOf } from "../plots/traces";
import { FC, FT, PHI, result, unitOf } from "../quantities/fields";
import { forceKeys, secondKey } from "../quantities/processes";
import { subjectOf } from "../quantities/words";
import type { Prediction } from "../series/types";
import { numberParam, param, setParams } from "../shell/address";
import { whyAbsent } from "./Readouts";

const SPANS_S = [5, 15, HISTORY_S];
/** The least length of a y axis, by dimension and in Dyno's units. */
const LEAST_RANGE: Record<string, number> = { force: 50, power: 100, ratio: 1, torque: 0.5 };

function useSubject(): string {
  return useComputed(() =>
    status.value?.simulated ? "Live, simulated" : status.value?.mode === "replay" ? "Replay" : "Live",
  ).value;
}

const spanSeconds = () => SPANS_S.find((seconds) => seconds === numberParam("span")) ?? HISTORY_S;

interface ScrollingProps extends Pick<PlotProps, "title" | "heading" | "tools"> {
  keys: [string, ...string[]];
  /** More lines over the same times. */
  behind?: (key: string, times: number[]) => Trace[];
}

function Scrolling({ keys, behind, ...plot }: ScrollingProps) {
  const envelope = recent.value;
  const { dimension } = result(keys[0]);
  const unit = unitOf(dimension);
  const traces = useMemo(
    () => [
      ...keys.map((key) => traceOf(envelope, key, liveProcess.value)),
      ...keys.flatMap((key) => behind?.(key, envelope.time_s) ?? []),
    ],
    [envelope, unit, keys.join()],
  );
  const now = envelope.time_s.at(-1) ?? 0;
  const empty = traces.every((trace) => trace.y.every((value) => value === null));
  return (
    <Plot
      {...plot}
      traces={traces}
      unit={unit.name}
      span={[now - spanSeconds(), now]}
      xOrigin={now}
      xUnit="s"
      xLabel="Time from now"
      leastRange={(LEAST_RANGE[dimension] ?? 0) / unit.size}
      subject={useSubject()}
      group="live"
      message={empty && whyAbsent(keys[0])}
    />
  );
}

export function LivePlots({ prediction }: { prediction: Prediction | null }) {
  const expected = useExpected(prediction);
  const process = liveProcess.value;
  const behind = (key: string, times: number[]) => expectedTraces(expected, key, times, liveProcess.value);
  const [first = FC, ...others] = forceKeys(process);
  const key = perSample(param("plot"), secondKey(process), [process]);
  const choices = SPANS_S.map((value) => ({ value, label: `${value} s` }));
  const spans = (
    <Switch label="Time shown" choices={choices} value={spanSeconds()} onChange={(span) => setParams({ span })} />
  );
  return (
    <div class="pair">
      <Scrolling title="Forces" keys={[first, ...others]} tools={spans} behind={behind} />
      <Scrolling
        title={result(key).label}
        keys={[key]}
        behind={result(key).dimension === "torque" ? behind : undefined}
        heading={<ResultChoice value={key} processes={[process]} onChange={(plot) => setParams({ plot })} />}
      />
    </div>
  );
}

/** Moves with the cut, and between cuts shows the last one. */
export function LiveCircle({ last }: { last?: Cut }) {
  const [values, subject] = [readout.value, useSubject()];
  // A cut ends a moment after the tool has left, and until then the forces are only noise.
  const inAir =
    values?.rake_deg == null
      ? (numberAt(values?.results, "resultant_n") ?? 0) <= (last?.air_up_to_n ?? 0)
      : numberAt(values.results, "mu") === null;
  const loaded = values?.cutting && !inAir;
  const held = loaded ? undefined : last;
  const results = held?.results ?? values?.results;
  const [fc, ft] = [numberAt(results, FC), numberAt(results, FT)];
  return (
    <MerchantCircle
      moving
      forces={(held || loaded) && fc !== null && ft !== null ? [fc, ft] : null}
      rakeDeg={numberAt(held?.conditions ?? { ...values }, "rake_deg")}
      shearDeg={numberAt(held?.results ?? { ...values }, PHI)}
      source={(held?.results ?? values)?.shear_angle_source}
      subject={held ? subjectOf(held) : subject}
      tag={held && <span class="tag">Last cut</span>}
      absent={ft === null ? whyAbsent(FT) : "Not cutting"}
    />
  );
}

export function LiveSpectrum() {
  return (
    <SpectrumPlot
      process={liveProcess.value}
      spectrum={readout.value && spectrum.value}
      subject={useSubject()}
      absent="No signal"
    />
  );
}
