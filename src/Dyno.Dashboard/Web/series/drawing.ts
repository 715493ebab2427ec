import { font, ink, type Pen, paint, rem, tint } from "../plots/paint";
import { roundUp, type Scale, scale } from "./scales";
import type { Axis, CurvePoint, PlottedPoint } from "./types";

export type Line = Pen & { label: string; points: CurvePoint[] };
export type Dot = PlottedPoint & { colour: string };

export interface Drawing {
  x: Axis;
  y: Axis;
  /** Those with bounds get a band. */
  lines: Line[];
  /** If they have residuals, a strip under the plot shows them. */
  dots: Dot[];
}

export interface Frame {
  x: Scale;
  y: Scale;
  residual?: Scale;
}

export function frameOf({ x, y, lines, dots }: Drawing, width: number, height: number): Frame {
  const em = rem();
  const curves = lines.flatMap((line) => line.points);
  const all = [...dots, ...curves];
  const reach = roundUp(dots.reduce((most, dot) => Math.max(most, Math.abs(dot.residual ?? 0)), 1e-6));
  const [bottom, strip] = [height - 1.9 * em, dots[0]?.residual === undefined ? 0 : 0.28 * height];
  const stripTop = bottom - strip + 1.9 * em;

  // The band of a few points can be so wide that it would squeeze them into a line; then the frame cuts it off.
  const heights = all.map((point) => point.y).sort((a, b) => a - b);
  const [least = 0, most = 0] = [heights[0], heights.at(-1)];
  const bounds = curves
    .flatMap(({ low, high }) => (low == null || high == null ? [] : [low, high]))
    .filter((at) => at > 2 * least - most && at < 2 * most - least && (at > least / 2 || !y.logarithmic));
  const across = all.map((point) => point.x);
  return {
    x: scale(across, !!x.logarithmic, [4 * em, width - 1.2 * em], 4.5 * em),
    y: scale([...heights, ...bounds], !!y.logarithmic, [bottom - strip, 0.4 * em], Math.max(1.6 * em, height / 10)),
    residual: strip ? scale([-reach, reach], false, [bottom, stripTop], (bottom - stripTop) / 2.3) : undefined,
  };
}

function drawGrid(pen: CanvasRenderingContext2D, x: Scale, y: Scale): void {
  const crisp = (at: number) => Math.round(at) + 0.5;
  Object.assign(pen, { lineWidth: 1, strokeStyle: paint("grid"), textAlign: "right" });
  for (const { value } of x.ticks) pen.stroke(new Path2D(`M${crisp(x.at(value))} ${y.from}V${y.to}`));
  for (const { value, label } of y.ticks) {
    pen.strokeStyle = paint(value === 0 ? "edge" : "grid");
    pen.stroke(new Path2D(`M${x.from} ${crisp(y.at(value))}H${x.to}`));
    pen.fillText(label, x.from - 6, y.at(value));
  }
}

function drawLine(pen: CanvasRenderingContext2D, { x, y }: Frame, line: Line): void {
  const through = (points: CurvePoint[]) =>
    new Path2D(`M${points.map((at) => `${x.at(at.x)} ${y.at(at.y)}`).join("L")}`);
  const bound = (side: "low" | "high") =>
    line.points.flatMap((at) => (at[side] == null ? [] : [{ x: at.x, y: at[side] }]));
  pen.fillStyle = tint(line.colour, 0.16);
  pen.fill(through([...bound("high"), ...bound("low").reverse()]));
  Object.assign(pen, { strokeStyle: ink(line), lineWidth: 1.4 });
  pen.setLineDash(line.dashed ? [5, 4] : []);
  pen.stroke(through(line.points));
}

function drawDot(pen: CanvasRenderingContext2D, x: number, y: number, { colour, outlier }: Dot): void {
  const circle = (radius: number) => {
    pen.beginPath();
    pen.arc(x, y, radius * rem(), 0, 2 * Math.PI);
  };
  Object.assign(pen, { fillStyle: paint(colour), strokeStyle: paint("panel"), lineWidth: 1 });
  circle(0.29);
  pen.fill();
  pen.stroke();
  if (!outlier) return;
  Object.assign(pen, { strokeStyle: paint("bad"), lineWidth: 1.6 });
  circle(0.58);
  pen.stroke();
}

export function draw(pen: CanvasRenderingContext2D, frame: Frame, { lines, dots }: Drawing): void {
  const { x, y, residual } = frame;
  const em = rem();
  Object.assign(pen, { font: font(0.88 * em), fillStyle: paint("faint"), textBaseline: "middle" });
  drawGrid(pen, x, y);
  if (residual) {
    drawGrid(pen, x, residual);
    pen.textAlign = "left";
    pen.fillText("Residuals", x.from, residual.to - 0.65 * em);
  }
  pen.textAlign = "center";
  for (const { value, label } of x.ticks) pen.fillText(label, x.at(value), (residual ?? y).from + em);

  pen.save();
  pen.clip(new Path2D(`M${x.from} ${y.from}H${x.to}V${y.to}H${x.from}`));
  for (const line of lines) drawLine(pen, frame, line);
  pen.restore();
  for (const dot of dots) {
    drawDot(pen, x.at(dot.x), y.at(dot.y), dot);
    if (residual) drawDot(pen, x.at(dot.x), residual.at(dot.residual ?? 0), dot);
  }
}
