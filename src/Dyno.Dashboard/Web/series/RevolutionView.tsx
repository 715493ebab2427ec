import { type Cut, numberAt } from "../api/types";
import { penOf, result, unitOf } from "../quantities/fields";
import type { Line } from "./drawing";
import { Scatter } from "./Scatter";
import type { Revolution } from "./types";

const ANGLE = { label: "Angle of the first tooth", unit: "°" };
const KEYS: Record<string, string> = { ff: "feed_force_n", ffn: "feed_normal_force_n", fp: "axial_force_n" };

export const roleColour = (role: string): string => penOf(KEYS[role] ?? role).colour;

/** Only a revolution that starts at the first tooth can be laid over the model's. */
export const measuredOf = (cut: Cut | undefined) => (cut?.milling?.aligned ? cut.milling.profile : null);

/** The helix angle that spreads a tooth's force as this cut shows: the lag is 2 ap tan(helix) / D. */
export function helixOf(cut: Cut): number | null {
  const lag = cut.milling?.lag_deg;
  const diameter = numberAt(cut.conditions, "diameter_mm");
  const depth = numberAt(cut.conditions, "depth_mm");
  if (lag == null || !diameter || !depth) return null;
  const radians = Math.atan((lag * (Math.PI / 180) * diameter) / (2 * depth));
  return Math.min(75, Math.max(0, Math.round(radians * (180 / Math.PI))));
}

const along = (angles: number[], values: number[], size: number) =>
  angles.map((x, i) => ({ x, y: (values[i] ?? 0) / size })).sort((a, b) => a.x - b.x);

/** The predicted forces and torque over a revolution, and the forces of `match`, a cut at the same conditions. */
export function RevolutionView(props: { revolution: Revolution; match?: Cut; subject: string }) {
  const { revolution, match, subject } = props;
  const force = unitOf("force");
  const torque = unitOf("torque");
  const profile = measuredOf(match);
  // The measured angle is that at half the depth, and the predicted one that of the tip.
  const tips = profile?.angle_deg.map((angle) => (angle + (match?.milling?.lag_deg ?? 0) / 2) % 360) ?? [];
  const lines = Object.entries(revolution.forces).flatMap(([role, values]): Line[] => {
    const { symbol } = result(KEYS[role] ?? role);
    const colour = roleColour(role);
    const points = along(revolution.angle_deg, values, force.size);
    const measured = profile?.forces[role];
    if (!profile || !measured) return [{ label: symbol, colour, points }];
    return [
      { label: `${symbol} of cut ${match?.id}`, colour, points: along(tips, measured, force.size) },
      { label: `${symbol} predicted`, colour, dashed: true, points },
    ];
  });
  const moment = along(revolution.angle_deg, revolution.torque_n_m, torque.size);
  const shared = { x: ANGLE, dots: [], subject };
  return (
    <div class="beside plots">
      <Scatter {...shared} y={{ label: "Forces over a revolution", unit: force.name }} lines={lines} />
      <Scatter
        {...shared}
        y={{ label: "Predicted torque", unit: torque.name }}
        lines={[{ ...penOf("torque_n_m"), label: "M", points: moment }]}
      />
    </div>
  );
}
