import uPlot from "uplot";
import { decimalsFor, fixed, plain } from "../quantities/numbers";
import { font, ink, paint, rem, tint } from "./paint";
import { panned, type Span, type Trace, zoomed } from "./traces";

/** A stretch of the x axis with a ground of its own. One without length is a rule. */
export interface Shade {
  span: Span;
  colour: string;
  opacity: number;
  label?: string;
  /** Adds a stronger band along the top of the plot, which holds the label. */
  banded?: boolean;
  /** For a band that is too narrow for the label. */
  short?: string;
}

export interface ChartState {
  traces: Trace[];
  span: Span;
  xUnit: string;
  /** Subtracted from x on the axis: a live plot counts back from now. */
  xOrigin?: number;
  log?: boolean;
  /** The y axis reaches at least this high, so that idle noise looks like what it is. */
  leastRange?: number;
  /** Fits the y axis to the data, where otherwise it includes zero. */
  tight?: boolean;
  /** Keeps the lines clear of the bands along the top. */
  headroom?: boolean;
  /** Makes room for the long numbers of raw channels. */
  wideAxis?: boolean;
  shades?: Shade[];
  /** Plots of one group share their cursor. */
  group?: string;
  /** Null asks for the view's default span. */
  onZoom?: (span: Span | null) => void;
  /** The view deals with dragging, which otherwise zooms. */
  ownDrag?: boolean;
}

export const BAND_OPACITY = 0.25;

/** In rem. plots.css lays the overlay on the same margins. */
const MARGIN = { top: 0.6, right: 2.2, bottom: 2, left: 4, wideLeft: 5.6 };

export function chartData({ traces, xOrigin = 0 }: ChartState): uPlot.AlignedData {
  const shifted = (x: number[]) => (xOrigin ? x.map((value) => value - xOrigin) : x);
  const x = traces[0]?.x ?? [];
  return traces.every((trace) => trace.x === x)
    ? [shifted(x), ...traces.flatMap((trace) => [trace.y, ...(trace.band ?? [])])]
    : uPlot.join(traces.map((trace) => [shifted(trace.x), trace.y, ...(trace.band ?? [])]));
}

const power = (value: number) =>
  `10${[...String(Math.round(Math.log10(value)))].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)] ?? "⁻").join("")}`;

const tick = (value: number, step: number) =>
  fixed(value, Math.max(decimalsFor(step, 1), plain(step).split(".")[1]?.length ?? 0));

function yRange(
  { log, leastRange = 0, tight, headroom }: ChartState,
  min: number | null,
  max: number | null,
): uPlot.Range.MinMax {
  if (min === null || max === null) return log ? [0.01, 100] : [0, leastRange || 1];
  if (log)
    return [
      10 ** Math.floor(Math.log10(Math.max(min, max / 1e7))),
      10 ** Math.ceil(Math.log10(Math.max(max, leastRange)) + 0.6),
    ];
  const [low, high] = tight ? [min, max] : [Math.min(min, 0), Math.max(max, leastRange, 0)];
  const room = (high - low || Math.abs(high) || 1) * 0.06;
  // In steps, so that a live axis does not tremble.
  const step = 10 ** Math.floor(Math.log10(room * 2));
  return [Math.floor((low - room / 2) / step) * step, Math.ceil((high + room * (headroom ? 4 : 1)) / step) * step];
}

function drawShades(chart: uPlot, { shades = [], xOrigin = 0 }: ChartState): void {
  const { ctx: pen, bbox: box } = chart;
  const em = rem() * devicePixelRatio;
  pen.save();
  pen.clip(new Path2D(`M${box.left} ${box.top}h${box.width}v${box.height}h${-box.width}`));
  Object.assign(pen, { font: font(0.85 * em), textAlign: "left", textBaseline: "bottom" });
  for (const { span, colour, opacity, label, banded, short } of shades) {
    const at = (x: number) =>
      Math.min(box.left + box.width + 2, Math.max(box.left - 2, chart.valToPos(x - xOrigin, "x", true)));
    const [left, width] = [at(span[0]), at(span[1]) - at(span[0])];
    pen.fillStyle = tint(colour, opacity);
    pen.fillRect(Math.round(left), box.top, Math.max(width, devicePixelRatio), box.height);
    const fits = (text: string | undefined, margin: number) => !!text && pen.measureText(text).width + margin < width;
    if (banded) {
      pen.fillStyle = tint(colour, BAND_OPACITY);
      pen.fillRect(Math.round(left), box.top, Math.max(width, 2 * devicePixelRatio), 1.35 * em);
      pen.fillStyle = paint("ink");
      const text = [label, short].find((each) => fits(each, 0.5 * em));
      if (text) pen.fillText(text, left + 0.3 * em, box.top + 1.15 * em);
    } else if (label && fits(label, em)) {
      pen.fillStyle = paint("faint");
      pen.fillText(label, left + 0.8 * em, box.top + box.height - em);
    }
  }
  pen.restore();
}

/** The bands are drawn here, as a bar for each point, because a filled outline would thin a lone peak away. */
function drawBands(chart: uPlot, { traces, xOrigin = 0 }: ChartState): void {
  const { ctx: pen, bbox: box } = chart;
  const [xMin = 0, xMax = 1] = [chart.scales.x?.min, chart.scales.x?.max];
  const [yMin = 0, yMax = 1] = [chart.scales.y?.min, chart.scales.y?.max];
  const xAt = (x: number) => Math.round(box.left + ((x - xOrigin - xMin) / (xMax - xMin)) * box.width);
  const yAt = (y: number) => box.top + ((yMax - y) / (yMax - yMin)) * box.height;
  for (const { x, band, colour, pale, dots } of traces) {
    if (!band || dots) continue;
    pen.beginPath();
    x.forEach((time, i) => {
      const [low, high, left] = [band[0][i], band[1][i], xAt(time)];
      if (low == null || high == null || left < box.left || left >= box.left + box.width) return;
      const next = band[0][i + 1] == null ? left : Math.min(xAt(x[i + 1] ?? time), box.left + box.width);
      pen.rect(left, yAt(high), Math.max(1, next - left), Math.max(1, yAt(low) - yAt(high)));
    });
    pen.fillStyle = tint(colour, pale ? 0.12 : 0.3);
    pen.fill();
  }
}

function addZoom(chart: uPlot, state: () => ChartState): void {
  chart.over.addEventListener("dblclick", () => state().onZoom?.(null));
  chart.over.addEventListener(
    "wheel",
    (event) => {
      const { onZoom, span } = state();
      if (!onZoom || !(event.ctrlKey || event.shiftKey)) return;
      event.preventDefault();
      const turn = Math.max(-1, Math.min(1, (event.deltaY || event.deltaX) / 100));
      onZoom(event.shiftKey ? panned(span, turn / 8) : zoomed(span, 1.4 ** turn, chart.posToVal(event.offsetX, "x")));
    },
    { passive: false },
  );
}

/** `state` is read at each drawing; only other traces or another theme need a new chart. */
export function createChart(into: HTMLElement, state: () => ChartState, onCursor: (x: number | null) => void): uPlot {
  const { traces, log, group, onZoom, ownDrag, wideAxis } = state();
  const em = rem();
  const axis = {
    stroke: paint("faint"),
    font: font(0.88 * em),
    grid: { stroke: paint("grid"), width: 1 },
    ticks: { show: false },
  };
  const bound: uPlot.Series = { paths: () => null, points: { show: false } };
  const series = traces.flatMap(({ colour, dashed, pale, band, guide }, i): uPlot.Series[] => [
    {
      stroke: ink({ colour, pale }),
      width: 1.25,
      auto: !guide,
      dash: dashed ? [5, 4] : undefined,
      points: {
        show: (chart) => !!state().traces[i]?.dots && chart.data[0].length < chart.width / 8,
        size: 4,
        fill: paint(colour),
      },
    },
    ...(band ? [{ ...bound }, { ...bound }] : []),
  ]);
  const options: uPlot.Options = {
    width: into.clientWidth,
    height: into.clientHeight,
    padding: [MARGIN.top * em, MARGIN.right * em, 0, 0],
    legend: { show: false },
    series: [{}, ...series],
    cursor: {
      y: false,
      points: { show: false },
      drag: { x: !!onZoom && !ownDrag, setScale: false, dist: 5 },
      bind: { dblclick: () => null },
      sync: group ? { key: group, filters: { pub: (type) => type !== "mousedown" && type !== "mouseup" } } : undefined,
    },
    scales: {
      x: {
        time: false,
        range: () => [state().span[0] - (state().xOrigin ?? 0), state().span[1] - (state().xOrigin ?? 0)],
      },
      y: { distr: log ? 3 : 1, range: (_, min, max) => yRange(state(), min, max) },
    },
    axes: [
      {
        ...axis,
        size: MARGIN.bottom * em,
        space: 6.5 * em,
        values: (_, at, _axis, _space, step) => at.map((x) => `${tick(x, step)} ${state().xUnit}`),
      },
      {
        ...axis,
        size: (wideAxis ? MARGIN.wideLeft : MARGIN.left) * em,
        space: 2.2 * em,
        values: (_, at, _axis, _space, step) => at.map((y) => (log ? power(y) : tick(y, step))),
        ...(log && {
          filter: (_, at) => at,
          splits: (chart, _, min, max) => decades(min, max, chart.height / (3 * em)),
        }),
      },
    ],
    hooks: {
      drawAxes: [(chart) => drawShades(chart, state()), (chart) => drawBands(chart, state())],
      setCursor: [
        (chart) => onCursor((chart.cursor.left ?? -1) < 0 ? null : chart.posToVal(chart.cursor.left ?? 0, "x")),
      ],
      setSelect: [
        (chart) => {
          const { left, width } = chart.select;
          if (width > 0) state().onZoom?.([chart.posToVal(left, "x"), chart.posToVal(left + width, "x")]);
          chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
        },
      ],
    },
  };
  const chart = new uPlot(options, chartData(state()), into);
  addZoom(chart, state);
  return chart;
}

function decades(min: number, max: number, most: number): number[] {
  const [low, high] = [Math.round(Math.log10(min)), Math.round(Math.log10(max))];
  const step = Math.max(1, Math.ceil((high - low) / Math.max(1, most)));
  return Array.from({ length: Math.floor((high - low) / step) + 1 }, (_, i) => 10 ** (high - i * step)).reverse();
}
