import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type uPlot from "uplot";
import { useLatest, useSize } from "../controls/hooks";

import { Swatch, Sym } from "../quantities/Marks";
import { decimalsFor, fixed, significant } from "../quantities/numbers";
import { theme } from "../shell/preferences";
import { type ChartState, chartData, createChart } from "./chart";
import { type Pen, rem } from "./paint";
import { savePicture } from "./picture";
import { type FigureSource, SaveControl } from "./SaveControl";
import { nearest } from "./traces";

export interface PlotProps extends ChartState {
  title: string;
  /** Stands in the title's place, such as a choice of quantity. */
  heading?: ComponentChildren;
  unit: string;
  xLabel: string;
  /** What the data are, for the saved picture: "Cut 12, simulated". */
  subject: string;
  figure?: FigureSource;
  /** Where to read the values while the pointer is elsewhere. */
  playhead?: number | null;
  /** Shown over the plot: why it is empty. */
  message?: string | null | false;
  tools?: ComponentChildren;
  footer?: ComponentChildren;
  /** Laid over the area inside the axes. */
  children?: ComponentChildren;
}

export function Key({ trace }: { trace: Pen & { label: string } }) {
  return (
    <span class="row key">
      <Swatch {...trace} />
      <span>
        {trace.label.split(/(?= )/).map((word) => (
          <Sym key={word} symbol={word} />
        ))}
      </span>
    </span>
  );
}

/** The values at one place, in the corner furthest from it. */
function Readout({ at, plot: { traces, span, xUnit, xOrigin = 0 } }: { at: number; plot: PlotProps }) {
  return (
    <div class={at > (span[0] + span[1]) / 2 ? "readout" : "readout right"}>
      <span class="faint">{`${fixed(at - xOrigin, decimalsFor(span[1] - span[0], 4))} ${xUnit}`}</span>
      {traces
        .filter((trace) => !trace.guide)
        .map((trace) => (
          <span class="row" key={trace.label}>
            <Key trace={trace} />
            <span class="at">{significant(trace.y[nearest(trace.x, at)])}</span>
          </span>
        ))}
    </div>
  );
}

/** A panel with lines, their bands, a legend, the values under the cursor, and a button to save it. */
export function Plot(props: PlotProps) {
  const { title, unit, traces, span, xUnit, xOrigin = 0, playhead = null } = props;
  const state = useLatest(props);
  const [area, { width, height }] = useSize<HTMLDivElement>();
  const chart = useRef<uPlot | null>(null);
  const [cursor, setCursor] = useState<number | null>(null);

  const look = [
    theme.value,
    width && rem(),
    ...traces.map((trace) => `${trace.colour}${trace.dashed}${!trace.band}`),
  ].join();
  useLayoutEffect(() => {
    if (!area.current) return;
    const made = createChart(area.current, () => state.current, setCursor);
    chart.current = made;
    return () => made.destroy();
  }, [look, area, state]);
  useLayoutEffect(() => chart.current?.setSize({ width, height }), [width, height]);
  const drawn = JSON.stringify([span, props.shades, props.tight]);
  useLayoutEffect(() => chart.current?.setData(chartData(state.current)), [traces, drawn, state]);

  const at = cursor === null ? playhead : cursor + xOrigin;
  const save = () =>
    chart.current &&
    savePicture(chart.current.ctx.canvas, {
      title: `${props.subject}: ${title}${unit && ` (${unit})`}`,
      legend: traces,
      footer: `${props.xLabel} (${xUnit})`,
    });
  return (
    <section class="panel plot" aria-label={title}>
      <header class="row">
        {props.heading ?? <h2>{title}</h2>}
        <span class="faint">{unit}</span>
        <div class="row wrap legend">
          {traces
            .filter((trace) => !trace.unlisted)
            .map((trace) => (
              <Key key={trace.label} trace={trace} />
            ))}
        </div>
        {props.tools}
        <SaveControl title={title} figure={props.figure} onPicture={save} />
      </header>
      <div class="canvas">
        <div class="chart" ref={area} role="img" aria-label={`${title} against ${props.xLabel.toLowerCase()}`} />
        <div class={props.wideAxis ? "overlay wide-axis" : "overlay"}>
          {props.message && <p class="message">{props.message}</p>}
          {playhead !== null && (
            <div class="playhead" style={{ left: `${(100 * (playhead - span[0])) / (span[1] - span[0])}%` }} />
          )}
          {props.children}
          {at !== null && !props.message && <Readout at={at} plot={props} />}
        </div>
      </div>
      {props.footer}
    </section>
  );
}
