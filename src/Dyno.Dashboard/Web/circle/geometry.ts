/** Screen coordinates: x to the right, y down. */
export type Point = readonly [x: number, y: number];
export type Segment = readonly [from: Point, to: Point];

export const along = (from: Point, direction: Point, length: number): Point => [
  from[0] + direction[0] * length,
  from[1] + direction[1] * length,
];

export const between = ([from, to]: Segment, share: number): Point =>
  along(from, [to[0] - from[0], to[1] - from[1]], share);

export const distance = ([from, to]: Segment): number => Math.hypot(to[0] - from[0], to[1] - from[1]);

export const bearing = ([from, to]: Segment): number => Math.atan2(to[1] - from[1], to[0] - from[0]);

export const towards = (angle: number): Point => [Math.cos(angle), Math.sin(angle)];

export const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** The foot of the perpendicular from `point` on the line through `origin`. */
export const foot = (origin: Point, direction: Point, point: Point): Point =>
  along(origin, direction, (point[0] - origin[0]) * direction[0] + (point[1] - origin[1]) * direction[1]);

export const outline = (points: Point[]): Path2D => new Path2D(`M${points.join("L")}`);
