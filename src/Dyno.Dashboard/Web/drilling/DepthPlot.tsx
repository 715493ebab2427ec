import { unitOf } from "../quantities/fields";
import { significant } from "../quantities/numbers";
import { Scatter } from "../series/Scatter";
import type { Hole, Load, TrendLine } from "./types";

const loads = {
  thrust_n: { label: "Thrust", dimension: "force", colour: "thrust" },
  torque_n_m: { label: "Torque", dimension: "torque", colour: "shear" },
};

/** One load over the depth of a hole, or over the time in the work where the feed rate is unknown. */
export function DepthPlot(props: { cut: number; hole: Hole; load: Load; trend?: TrendLine | null }) {
  const { hole, load, trend } = props;
  const { label, dimension, colour } = loads[load];
  const unit = unitOf(dimension);
  const length = unitOf("length");
  const hasDepth = hole.profile.every(({ at }) => at.depth_mm !== null);
  const dots = hole.profile
    .filter(({ at }) => at[load] !== null)
    .map(({ cut, at }) => ({
      x: hasDepth ? (at.depth_mm ?? 0) / length.size : at.drilled_s,
      y: (at[load] ?? 0) / unit.size,
      cut,
      label: `cut ${cut}`,
      outlier: false,
      colour: cut === props.cut ? colour : "soft",
    }));
  const first = dots[0];
  const last = dots.at(-1);
  if (!first || !last || !trend) return null;
  const points = [
    { x: first.x, y: trend.from / unit.size },
    { x: last.x, y: trend.to / unit.size },
  ];
  const slope = trend.per_mm === null ? null : significant((trend.per_mm * length.size) / unit.size, 3);
  const name = slope === null ? "Trend" : `Trend, ${slope} ${unit.name} per ${length.name}`;
  return (
    <Scatter
      subject={`Hole ${hole.number}`}
      x={hasDepth ? { label: "Depth", unit: length.name } : { label: "Time in the workpiece", unit: "s" }}
      y={{ label, unit: unit.name }}
      lines={[{ label: name, colour: "ink", dashed: true, points }]}
      dots={dots}
    />
  );
}
