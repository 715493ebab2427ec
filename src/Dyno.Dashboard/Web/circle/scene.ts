import { font, paint, rem, tint } from "../plots/paint";
import { along, between, outline, type Point, radians, type Segment, towards } from "./geometry";
import type { Size } from "./labels";

/** Up the rake face, and up the shear plane, from the tool's tip. */
export const rakeDirection = (rakeDeg: number): Point => towards(radians(rakeDeg - 90));
export const shearDirection = (shearDeg: number): Point => towards(radians(180 + shearDeg));

export const shearPlane = ({ width, height }: Size, tip: Point, shearDeg: number): Segment => [
  tip,
  along(tip, shearDirection(shearDeg), 0.2 * Math.min(width, height)),
];

/** The work, the chip and the tool. The chip's thickness is to scale with the uncut thickness. */
export function drawScene(
  pen: CanvasRenderingContext2D,
  frame: Size,
  tip: Point,
  rakeDeg: number,
  shearDeg: number | null,
) {
  const reach = frame.width + frame.height;
  const rake = rakeDirection(rakeDeg);
  const shape = (points: Point[], opacity: number) => {
    pen.fillStyle = tint("faint", opacity);
    pen.fill(outline(points));
    pen.strokeStyle = paint("edge");
    pen.stroke(outline(points));
  };
  const name = (text: string, textAlign: CanvasTextAlign, at: Point) =>
    Object.assign(pen, { font: font(0.85 * rem()), fillStyle: paint("faint"), textAlign }).fillText(text, ...at);
  pen.lineWidth = 1;

  if (shearDeg !== null) {
    const [, surface] = shearPlane(frame, tip, shearDeg);
    shape([[-reach, reach], [-reach, surface[1]], surface, tip, [reach, tip[1]], [reach, reach]], 0.06);
    shape([along(surface, rake, reach), surface, tip, along(tip, rake, reach)], 0.14);
    name("Work", "left", [0.9 * rem(), frame.height - 2.3 * rem()]);
    const top = along(between([surface, tip], 0.5), rake, ((surface[1] + tip[1]) / 2 - 0.9 * rem()) / -rake[1]);
    name("Chip", "center", top);
  }
  const clearance = towards(radians(-8));
  shape([along(tip, rake, reach), tip, along(tip, clearance, reach)], 0.3);
  name("Tool", "right", [frame.width - 0.6 * rem(), Math.max(0.9 * rem(), tip[1] - 3 * rem())]);
}
