import { useComputed } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { HISTORY_S, readout, recent, spectrum, status } from "../api/feed";
import { numberAt } from "../api/types";
import { MerchantCircle } from "../circle/MerchantCircle";
import { Switch } from "../controls/Switch";
import { Plot, type PlotProps } from "../plots/Plot";
import { perSample, ResultChoice } from "../plots/ResultChoice";
import { SpectrumPlot } from "../plots/SpectrumPlot";
import { traceOf } from "../plots/traces";
import { FC, FT, result, unitOf } from "../quantities/fields";
import { numberParam, param, setParams } from "../shell/address";
import { whyAbsent } from "./Readouts";

const SPANS_S = [5, 15, HISTORY_S];
/** The least length of a y axis, by dimension and in Dyno's units. */
const LEAST_RANGE: Record<string, number> = { force: 50, power: 100, ratio: 1 };

function useSubject(): string {
  return useComputed(() => (status.value?.simulated ? "Live, simulated" : status.value?.mode === "replay" ? "Replay" : "Live"))
    .value;
}

const spanSeconds = () => SPANS_S.find((seconds) => seconds === numberParam("span")) ?? HISTORY_S;

function Scrolling({ keys, ...plot }: { keys: [string, ...string[]] } & Pick<PlotProps, "title" | "heading" | "tools">) {
  const envelope = recent.value;
  const { dimension } = result(keys[0]);
  const unit = unitOf(dimension);
  const traces = useMemo(() => keys.map((key) => traceOf(envelope, key)), [envelope, unit, keys.join()]);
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

export function LivePlots() {
  const key = perSample(param("plot"), "mu");
  const choices = SPANS_S.map((value) => ({ value, label: `${value} s` }));
  const spans = <Switch label="Time shown" choices={choices} value={spanSeconds()} onChange={(span) => setParams({ span })} />;
  return (
    <div class="pair">
      <Scrolling title="Forces" keys={[FC, FT]} tools={spans} />
      <Scrolling
        title={result(key).label}
        keys={[key]}
        heading={<ResultChoice value={key} onChange={(plot) => setParams({ plot })} />}
      />
    </div>
  );
}

export function LiveCircle() {
  const values = readout.value;
  const [fc, ft] = [numberAt(values?.results, FC), numberAt(values?.results, FT)];
  return (
    <MerchantCircle
      moving
      forces={values?.cutting && fc !== null && ft !== null ? [fc, ft] : null}
      rakeDeg={values?.rake_deg ?? null}
      shearDeg={values?.shear_angle_deg ?? null}
      source={values?.shear_angle_source}
      subject={useSubject()}
      absent={ft === null ? whyAbsent(FT) : "Not cutting"}
    />
  );
}

export function LiveSpectrum() {
  return <SpectrumPlot spectrum={readout.value && spectrum.value} subject={useSubject()} absent="No signal" />;
}
