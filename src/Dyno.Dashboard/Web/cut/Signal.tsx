import { useMemo, useState } from "preact/hooks";
import { type Cut, type Maybe, numberAt, type Recording } from "../api/types";
import { MerchantCircle } from "../circle/MerchantCircle";
import { useMoved } from "../corrections/useMoved";
import { editCut } from "../details/details";
import type { Shade } from "../plots/chart";
import { Edges } from "../plots/Edges";
import { Plot } from "../plots/Plot";
import { ResultChoice } from "../plots/ResultChoice";
import { traceOf } from "../plots/traces";
import { plotUrl, useEnvelope } from "../plots/useEnvelope";
import { ZoomBar } from "../plots/ZoomBar";
import { FC, FT, PHI, unitOf } from "../quantities/fields";
import { fixed } from "../quantities/numbers";
import { forceKeys, processOf, TURNING } from "../quantities/processes";
import { subjectOf } from "../quantities/words";
import { param, setParams } from "../shell/address";
import { unitSystem } from "../shell/preferences";
import { toastFailure } from "../shell/toast";
import { PowerSplit } from "./PowerSplit";
import { Replay, valueAt } from "./Replay";
import { useChosen } from "./useChosen";
import { useSpan } from "./useSpan";

/** The cut's plots, and in turning the circle that follows their replay. */
export function Signal({ cut, recording }: { cut: Cut; recording: Recording }) {
  const zoom = useSpan(cut, recording.recording);
  const { span } = zoom;
  const process = processOf(cut);
  const withRaw = param("raw") === "true";
  const { data: envelope, error } = useEnvelope(plotUrl(cut.recording, span), cut.revision);
  const { data: raw } = useEnvelope(withRaw ? plotUrl(cut.recording, span, true) : null);
  const [time, setTime] = useState<Maybe>(null);
  const { moved, ...drag } = useMoved(cut, "window");

  const forces = useMemo(() => {
    const keys = forceKeys(process).filter((force) => process === TURNING || numberAt(cut.results, force) !== null);
    const before = keys
      .map((force) => traceOf(raw, force, process))
      .map((trace) => ({ ...trace, label: `${trace.label} raw`, pale: true }));
    return [...keys.map((force) => traceOf(envelope, force, process)), ...(raw ? before : [])];
  }, [envelope, raw, process, unitSystem.value]);
  const { key, absent, ...chosen } = useChosen(cut, span, envelope);

  const steady = moved ?? [cut.steady_start_s, cut.steady_end_s];
  const gaps = recording.gaps.filter((gap) => gap.to_s > span[0] && gap.from_s < span[1]);
  const shades = (label?: string): Shade[] => [
    { span: steady, colour: "faint", opacity: 0.08, label },
    ...gaps.map((gap): Shade => ({ span: [gap.from_s, gap.to_s], colour: "bad", opacity: 0.2, label: "Gap" })),
  ];
  const subject = subjectOf(cut);
  const tight = span[0] >= cut.start_s && span[1] <= cut.end_s && span[1] - span[0] < cut.end_s - cut.start_s;
  const shared = { span, subject, tight, xUnit: "s", xLabel: "Time", group: "cut", playhead: time, onZoom: zoom.show };
  const zoomedSpan = param("from") !== null && { from: span[0], to: span[1] };
  const waiting = error ?? (!envelope && "Loading…");

  const force = (name: string) => (time === null ? numberAt(cut.results, name) : valueAt(envelope, name, time));
  const [fc, ft] = [force(FC), force(FT)];
  const loaded = fc !== null && ft !== null && (time === null || Math.hypot(fc, ft) > cut.air_up_to_n);
  return (
    <>
      <div class="pair">
        <Plot
          {...shared}
          title="Forces"
          unit={unitOf("force").name}
          traces={forces}
          figure={{ kind: "forces", params: { cut: cut.id, ...zoomedSpan } }}
          shades={shades(`Steady ${fixed(steady[0], 2)} to ${fixed(steady[1], 2)} s`)}
          message={waiting || (forces.length === 0 && "No force is measured.")}
          footer={
            <ZoomBar
              zoom={zoom}
              hint="Or drag over the plot to zoom, and double-click to return. Ctrl + wheel zooms, Shift + wheel pans."
            >
              {envelope?.single_samples && <span class="faint clip">Single samples</span>}
              <span class="push" />
              {cut.window_given && (
                <button
                  type="button"
                  class="quiet"
                  onClick={() => editCut(cut.id, { window: "auto" }).catch(toastFailure)}
                >
                  Reset the window
                </button>
              )}
              <label class="row" title={raw?.approximate ?? "Calibrated, but not zeroed or filtered"}>
                <input type="checkbox" checked={withRaw} onChange={() => setParams({ raw: !withRaw })} />
                {raw?.approximate ? "Raw (approximate)" : "Raw"}
              </label>
            </ZoomBar>
          }
        >
          <Edges name="Steady window" of={steady} span={span} limits={[cut.start_s, cut.end_s]} {...drag} />
        </Plot>
        <Plot
          {...shared}
          {...chosen}
          heading={
            <ResultChoice value={key} processes={[process]} cut={cut} onChange={(plot) => setParams({ plot })} />
          }
          shades={shades()}
          message={waiting || absent}
          footer={<Replay span={span} time={time} onTime={setTime} />}
        />
      </div>
      {process === TURNING && (
        <MerchantCircle
          forces={loaded ? [fc, ft] : null}
          rakeDeg={numberAt(cut.conditions, "rake_deg")}
          shearDeg={numberAt(cut.results, PHI)}
          source={cut.results.shear_angle_source}
          subject={time === null ? subject : `${subject}, at ${fixed(time, 2)} s`}
          figure={{ kind: "circle", params: { cut: cut.id } }}
          moving={time !== null}
          absent={time === null ? "The circle needs a thrust force." : "Not cutting"}
          tag={time !== null && <span class="tag staged">Replay at {fixed(time, 2)} s</span>}
        >
          <PowerSplit cut={cut} />
        </MerchantCircle>
      )}
    </>
  );
}
