import { useMemo } from "preact/hooks";
import { get } from "../api/client";
import { type Cut, type Envelope, numberAt } from "../api/types";
import { useResource } from "../api/useResource";
import { useSettled } from "../controls/hooks";
import { channelsUrl, isChannel, plotted, type RawChannels, zeroedEnvelope } from "../plots/channels";
import { Plot, type PlotProps } from "../plots/Plot";
import { perSample, ResultChoice } from "../plots/ResultChoice";
import { type Span, traceOf } from "../plots/traces";
import { plotUrl } from "../plots/useEnvelope";
import { FC, FT } from "../quantities/fields";
import { measuredKeys, processesOf, processOf, TURNING } from "../quantities/processes";
import { numberParam, param, setParams } from "../shell/address";
import { penOfCut } from "./Differences";

const SHORTEST_S = 0.001;

interface Loaded {
  cut: Cut;
  envelope?: Envelope;
  channels?: Envelope;
}

function Overlaid({
  of,
  loaded,
  ...plot
}: { of: string; loaded: Loaded[] } & Omit<PlotProps, "title" | "unit" | "traces">) {
  const { title, unit } = plotted(of, loaded[0]?.cut);
  const traces = useMemo(
    () =>
      loaded.map(({ cut, envelope, channels }, place) => {
        // A channel of the same name in another unit does not belong on this axis.
        const own = isChannel(of) ? channels : envelope;
        const trace = traceOf(plotted(of, cut).unit === unit ? own : undefined, of);
        return {
          ...trace,
          ...penOfCut(place),
          dashed: false,
          label: `Cut ${cut.id}`,
          x: trace.x.map((time) => time - cut.start_s),
        };
      }),
    [loaded, of, unit],
  );
  return <Plot {...plot} title={title} unit={unit} traces={traces} />;
}

/** The cuts on one time axis, which starts where each tool enters. */
export function Overlay({ cuts }: { cuts: Cut[] }) {
  const processes = processesOf(cuts);
  // At first one plot for each process, or two for the only one.
  const keysOf = (process: string) =>
    measuredKeys(process).filter((key) =>
      cuts.some((cut) => processOf(cut) === process && numberAt(cut.results, key) !== null),
    );
  const [usual = FC, next = FT] = new Set([
    ...processes.flatMap((process) => keysOf(process).slice(0, 1)),
    ...processes.flatMap(measuredKeys),
  ]);
  const upper = perSample(param("upper"), usual, processes);
  const key = perSample(param("plot"), next, processes, cuts[0]);
  const longest = Math.max(...cuts.map((cut) => cut.end_s - cut.start_s));
  const air = longest * 0.04;
  const [from, to] = [numberParam("from"), numberParam("to")];
  const span: Span = from !== null && to !== null && from < to ? [from, to] : [-air, longest + air];

  // Each trace ends soon after its own cut, or it would run on into the next.
  const load = async (cut: Cut, signal: AbortSignal): Promise<Loaded> => {
    const part: Span = [cut.start_s + Math.max(span[0], -air), Math.min(cut.start_s + span[1], cut.end_s + air)];
    if (part[0] >= part[1]) return { cut };
    const envelope = await get<Envelope>(plotUrl(cut.recording, part), signal);
    const raw = isChannel(key) ? await get<RawChannels>(channelsUrl(cut.recording, part), signal) : undefined;
    return { cut, envelope, channels: raw && zeroedEnvelope(raw, cut) };
  };
  const wanted = useSettled(JSON.stringify([span, isChannel(key), cuts.map(({ id, revision }) => [id, revision])]), 60);
  const { data, error } = useResource(wanted, 0, (_, signal) => Promise.all(cuts.map((cut) => load(cut, signal))));

  const shared = {
    span,
    loaded: data ?? [],
    xUnit: "s",
    xLabel: "Time from entry",
    group: "compare",
    subject: cuts.some((cut) => cut.simulated) ? "Comparison with simulated data" : "Comparison",
    message: error ?? (!data && "Loading…"),
    onZoom: (zoomed: Span | null) =>
      setParams({ from: zoomed?.[0].toFixed(6), to: zoomed && Math.max(zoomed[1], zoomed[0] + SHORTEST_S).toFixed(6) }),
  };
  const whole = from !== null && (
    <button type="button" class="quiet" onClick={() => shared.onZoom(null)}>
      Zoom out
    </button>
  );
  return (
    <div class="pair">
      <Overlaid
        {...shared}
        of={upper}
        tools={whole}
        figure={{ kind: "compare", cuts: cuts.map(({ id }) => id) }}
        heading={
          processes.some((process) => process !== TURNING) ? (
            <ResultChoice
              label="Upper plot"
              value={upper}
              processes={processes}
              onChange={(upper) => setParams({ upper })}
            />
          ) : undefined
        }
      />
      <Overlaid
        {...shared}
        of={key}
        heading={
          <ResultChoice value={key} processes={processes} cut={cuts[0]} onChange={(plot) => setParams({ plot })} />
        }
      />
    </div>
  );
}
