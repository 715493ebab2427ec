import { paint, tint } from "../plots/paint";
import { along, outline, type Point, radians, towards } from "./geometry";
import type { Size } from "./labels";

/** Up the rake face, and up the shear plane, from the tool's tip. */
export const rakeDirection = (rakeDeg: number): Point => towards(radians(rakeDeg - 90));
export const shearDirection = (shearDeg: number): Point => towards(radians(180 + shearDeg));

/** The work, the chip and the tool. The chip's thickness is to scale with the uncut thickness. */
export function drawScene(pen: CanvasRenderingContext2D, frame: Size, tip: Point, rakeDeg: number, shearDeg: number | null) {
  const reach = frame.width + frame.height;
  const rake = rakeDirection(rakeDeg);
  const shape = (points: Point[], opacity: number) => {
    pen.fillStyle = tint("faint", opacity);
    pen.fill(outline(points));
    pen.strokeStyle = paint("edge");
    pen.stroke(outline(points));
  };
  pen.lineWidth = 1;

  if (shearDeg !== null) {
    const surface = along(tip, shearDirection(shearDeg), 0.3 * Math.min(frame.width, frame.height));
    shape([[-reach, reach], [-reach, surface[1]], surface, tip, [reach, tip[1]], [reach, reach]], 0.06);
    shape([along(surface, rake, reach), surface, tip, along(tip, rake, reach)], 0.14);
  }
  const clearance = towards(radians(-8));
  shape([along(tip, rake, reach), tip, along(tip, clearance, reach)], 0.3);
}

/** Lets the scene fade towards the frame, so that it has no hard edge. */
export function fadeScene(pen: CanvasRenderingContext2D, { width, height }: Size) {
  for (const [x, y] of [
    [width, 0],
    [0, height],
  ] as const) {
    const fade = pen.createLinearGradient(0, 0, x, y);
    for (const stop of [0, 0.08, 0.92, 1]) fade.addColorStop(stop, tint("panel", stop % 1 === 0 ? 1 : 0));
    pen.fillStyle = fade;
    pen.fillRect(0, 0, width, height);
  }
}
