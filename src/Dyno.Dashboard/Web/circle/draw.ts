import type { Maybe } from "../api/types";
import { font, paint, rem } from "../plots/paint";
import { FC, FT, PHI, penOf, result, unitOf } from "../quantities/fields";
import { splitSymbol } from "../quantities/Marks";
import { plain } from "../quantities/numbers";
import { along, bearing, between, distance, foot, outline, type Point, type Segment, towards } from "./geometry";
import { beside, type Label, type Memory, place, type Size } from "./labels";
import { drawScene, rakeDirection, shearDirection, shearPlane } from "./scene";

export interface CircleState {
  /** Fc and Ft in N; null in air. */
  forces: Point | null;
  rakeDeg: Maybe;
  shearDeg: Maybe;
}

type Text = Label & { colour: string };

/** What lasts from one drawing to the next. */
export interface Layout {
  /** Pixels per newton. */
  scale: number;
  labels: Memory;
}

const tipOf = ({ width, height }: Size): Point => [
  Math.round(width * 0.5 + Math.min(width, height) * 0.3),
  Math.round(height * 0.5 - Math.min(width, height) * 0.19),
];

/** The pixels per newton at which the circle just fits. */
export function fittingScale([fc, ft]: Point, frame: Size): number {
  const [x, y] = tipOf(frame);
  const [margin, r] = [1.7 * rem(), Math.hypot(fc, ft)];
  const rooms = [
    [x, r + fc],
    [frame.width - x, r - fc],
    [y, r - ft],
    [frame.height - y, r + ft],
  ] as const;
  return Math.max(1e-9, Math.min(...rooms.map(([room, reach]) => (2 * (room - margin)) / reach)));
}

function line(pen: CanvasRenderingContext2D, path: Path2D, colour: string, width: number, dash: number[] = []): void {
  Object.assign(pen, { strokeStyle: paint(colour), lineWidth: width }).setLineDash(dash);
  pen.stroke(path);
  pen.setLineDash([]);
}

function arrow(pen: CanvasRenderingContext2D, segment: Segment, key: string, em: number): void {
  const { colour, dashed } = penOf(key);
  const [head, back, end] = [Math.min(0.75 * em, distance(segment)), bearing(segment) + Math.PI, segment[1]];
  line(
    pen,
    outline([segment[0], along(end, towards(back), head * 0.8)]),
    colour,
    0.15 * em,
    dashed ? [0.4 * em, 0.25 * em] : [],
  );
  pen.fillStyle = paint(colour);
  pen.fill(outline([end, along(end, towards(back + 0.33), head), along(end, towards(back - 0.33), head)]));
}

function scaleBar(pen: CanvasRenderingContext2D, frame: Size, scale: number, em: number): Segment {
  const { name, size } = unitOf("force");
  const most = (frame.width * 0.18) / (scale * size);
  const decade = 10 ** Math.floor(Math.log10(most));
  const force = ([5, 2].find((step) => step * decade <= most) ?? 1) * decade;
  const [length, right, y] = [force * size * scale, frame.width - em, frame.height - 0.8 * em];
  line(pen, new Path2D(`M${right} ${y - 4}v4h${-length}v-4`), "faint", 1);
  Object.assign(pen, { font: font(0.85 * em), fillStyle: paint("faint"), textAlign: "right" });
  pen.fillText(`${plain(force)} ${name}`, right, y - 0.9 * em);
  return [
    [right - length, y - em],
    [right, y - em],
  ];
}

/** Draws the forces of the tool on the work, from the tool's tip: Fc to the left, Ft downwards. */
export function drawCircle(
  pen: CanvasRenderingContext2D,
  frame: Size,
  { forces, rakeDeg, shearDeg }: CircleState,
  { scale, labels }: Layout,
): void {
  const [em, tip] = [rem(), tipOf(frame)];
  pen.textBaseline = "middle";
  if (rakeDeg !== null) drawScene(pen, frame, tip, rakeDeg, forces && shearDeg);
  if (!forces) return;

  const end: Point = [tip[0] - forces[0] * scale, tip[1] + forces[1] * scale];
  const diameter = distance([tip, end]);
  const arc = (centre: Point, radius: number, from: number, to: number, colour: string) => {
    const path = new Path2D();
    path.arc(...centre, radius, Math.min(from, to), Math.max(from, to));
    line(pen, path, colour, 1);
  };
  arc(between([tip, end], 0.5), diameter / 2, 0, 2 * Math.PI, "faint");

  const arrows: [string, Segment][] = [];
  const resolve = (direction: Point, first: string, second: string) => {
    const corner = foot(tip, direction, end);
    arrows.push([first, [tip, corner]], [second, [corner, end]]);
    return corner;
  };
  const rim = (step: number) => along(between([tip, end], 0.5), towards((step * Math.PI) / 16), diameter / 2);
  const lines = [
    scaleBar(pen, frame, scale, em),
    ...Array.from({ length: 32 }, (_, step): Segment => [rim(step), rim(step + 1)]),
  ];
  const angles: Text[] = [];
  const angle = (symbol: string, colour: string, centre: Point, from: number, to: number, radius: number) => {
    const turn = Math.atan2(Math.sin(to - from), Math.cos(to - from));
    arc(centre, radius, from, from + turn, colour);
    const ways = [turn / 2, turn + (Math.sign(turn) * 0.7 * em) / radius, (-Math.sign(turn) * 0.7 * em) / radius];
    const places = ways.flatMap((way) =>
      [0.7, 1.2, 1.8].map((out) => along(centre, towards(from + way), radius + out * em)),
    );
    angles.push({ symbol, colour, places, width: 0.7 * em, height: 0.9 * em });
  };
  resolve([-1, 0], FC, FT);
  if (shearDeg !== null) {
    const plane = shearPlane(frame, tip, shearDeg);
    line(pen, outline([...plane]), "shear", 1);
    resolve(shearDirection(shearDeg), "shear_force_n", "shear_normal_force_n");
    angle(result(PHI).symbol, "shear", tip, Math.PI, bearing(plane), diameter * 0.2);
  }
  if (rakeDeg !== null) {
    const upright: Segment = [tip, [tip[0], tip[1] - Math.min(tip[1], 7 * em)]];
    const face: Segment = [tip, along(tip, rakeDirection(rakeDeg), tip[1])];
    const corner = resolve(rakeDirection(rakeDeg), "friction_force_n", "rake_normal_force_n");
    line(pen, outline([...upright]), "faint", 1, [2, 3]);
    lines.push(upright, face);
    angle("α", "soft", tip, bearing(upright), bearing(face), distance(upright) * 0.6);
    angle(
      result("friction_angle_deg").symbol,
      "friction",
      end,
      bearing([end, corner]),
      bearing([end, tip]),
      diameter * 0.2,
    );
  }
  arrows.push(["resultant_n", [tip, end]]);

  const size = { width: 1.3 * em, height: 1.15 * em };
  const names = arrows.map(([key, segment]): Text => {
    // The side away from the circle's middle is tried first.
    const [middle, centre] = [between(segment, 0.5), between([tip, end], 0.5)];
    const outwards = Math.sin(bearing([centre, middle]) - bearing(segment)) > -1e-6;
    const places = beside(outwards ? segment : [segment[1], segment[0]], size);
    return { ...size, places, symbol: result(key).symbol, colour: penOf(key).colour };
  });
  for (const [key, segment] of arrows.toReversed()) arrow(pen, segment, key, em);
  pen.textAlign = "left";
  lines.push(...arrows.map(([, segment]) => segment));
  for (const { symbol, colour, at } of place([...angles, ...names], lines, frame, labels)) {
    const [letter, subscript] = splitSymbol(symbol);
    Object.assign(pen, { font: font(1.05 * em, 600), fillStyle: paint(colour) });
    const width = pen.measureText(letter).width;
    const left = at[0] - width / 2 - (subscript ? 0.2 * em : 0);
    pen.fillText(letter, left, at[1]);
    pen.font = font(0.8 * em, 600);
    pen.fillText(subscript, left + width, at[1] + 0.28 * em);
  }
}
