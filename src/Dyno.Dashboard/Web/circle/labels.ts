import { along, bearing, between, distance, type Point, type Segment, towards } from "./geometry";

export interface Size {
  width: number;
  height: number;
}

export interface Label extends Size {
  symbol: string;
  /** Where its centre may go, best first. */
  places: Point[];
}

/** Places on both sides of an arrow, from its middle outwards and then further off. */
export function beside(segment: Segment, { width, height }: Size): Point[] {
  const normal = towards(bearing(segment) + Math.PI / 2);
  const clear = (Math.abs(normal[0]) * width + Math.abs(normal[1]) * height) / 2 + 3;
  return [0, height * 0.6, height * 1.3].flatMap((extra) =>
    [0.55, 0.7, 0.4, 0.85, 0.25, 1].flatMap((share) =>
      [1, -1].map((side) => along(between(segment, share), normal, side * (clear + extra))),
    ),
  );
}

/** Where each label stood in the frame before, as an index into its places. */
export type Memory = Map<string, number>;

/**
 * Gives each label, in turn, a place that is inside the frame and clear of the lines and the earlier labels. A label stays
 * where it was while that place is clear, so that it does not hop about on a moving circle.
 */
export function place<T extends Label>(
  labels: T[],
  lines: Segment[],
  frame: Size,
  memory: Memory,
): (T & { at: Point })[] {
  const dots = lines.flatMap((line) => {
    const count = Math.ceil(distance(line) / 4);
    return Array.from({ length: count }, (_, i) => between(line, i / count));
  });
  const placed: (T & { at: Point })[] = [];
  for (const label of labels) {
    const cost = ([x, y]: Point, rank: number) => {
      const touches = (at: Point, width = 0, height = 0) =>
        Math.abs(at[0] - x) < (label.width + width) / 2 + 1 && Math.abs(at[1] - y) < (label.height + height) / 2 + 1;
      const outside =
        Math.abs(x - frame.width / 2) > (frame.width - label.width) / 2 ||
        Math.abs(y - frame.height / 2) > (frame.height - label.height) / 2;
      if (outside || placed.some((other) => touches(other.at, other.width, other.height)))
        return Number.POSITIVE_INFINITY;
      const near = dots.filter((dot) => touches(dot, label.height, label.height));
      const crossing = near.filter((dot) => touches(dot)).length;
      return 100 * crossing + (memory.get(label.symbol) === rank ? 0 : near.length / 3 + rank / 2);
    };
    const costs = label.places.map(cost);
    const rank = costs.indexOf(Math.min(...costs));
    const at = label.places[rank];
    if (!at || !Number.isFinite(costs[rank])) continue;
    placed.push({ ...label, at });
    memory.set(label.symbol, rank);
  }
  return placed;
}
