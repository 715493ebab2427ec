import { cutsVersion } from "../api/feed";
import type { Maybe } from "../api/types";
import { useResource } from "../api/useResource";
import { Empty, Panel } from "../controls/Panel";
import { FC, FT, penOf, unitOf } from "../quantities/fields";
import { ABSENT, fixed, significant } from "../quantities/numbers";
import { numberParam, param, setParams, withParams } from "../shell/address";
import type { Line } from "./drawing";
import { Scatter } from "./Scatter";
import type { ToolWear, WearPoint } from "./types";

const USUAL_ALERT_PERCENT = 20;
const TIME = { label: "Cutting time of the edge", unit: "min" };

export const alertPercent = (): number => Math.max(0.1, numberParam("alert") ?? USUAL_ALERT_PERCENT);

const nameOf = (edge: ToolWear) => edge.tool ?? "No tool named";

/** A line for each force at each set of like conditions. */
function marks(edge: ToolWear, factor: number, values: (point: WearPoint) => Maybe[]) {
  const lines = [FC, FT].flatMap((key, force) =>
    edge.trends.map(({ points, cutting_symbol, thrust_symbol }) => ({
      ...penOf(key),
      label: (key === FC ? cutting_symbol : thrust_symbol) ?? "",
      points: points.flatMap((point) => {
        const value = values(point)[force];
        const [x, y] = [point.cutting_time_s / 60, (value ?? 0) * factor];
        return value == null ? [] : [{ x, y, cut: point.cut, label: `cut ${point.cut}` }];
      }),
    })),
  );
  return {
    lines: lines.filter(({ points }) => points.length > 0),
    dots: lines.flatMap(({ points, colour }) => points.map((point) => ({ ...point, colour }))),
  };
}

function EdgeRow({ edge, chosen, choose }: { edge: ToolWear; chosen: boolean; choose: () => void }) {
  const points = edge.trends.flatMap((trend) => trend.points);
  const rise = edge.trends.some((trend) => trend.points.length > 1)
    ? Math.max(...points.map((point) => 100 * point.rise))
    : null;
  const wear = points.flatMap((point) => point.flank_wear_mm ?? []);
  const alerts = points.filter((point) => 100 * point.rise >= alertPercent()).map((point) => point.cut);
  return (
    <tr>
      <th>
        <label class="row">
          <input type="radio" name="edge" checked={chosen} onChange={choose} />
          <span class="clip">{nameOf(edge)}</span>
        </label>
      </th>
      <td>{alerts.length > 0 && <span class="tag bad">Alert at cut {Math.min(...alerts)}</span>}</td>
      <td class="number">{significant(edge.cutting_time_s / 60, 3)}</td>
      <td class="number">{rise === null ? ABSENT : fixed(rise, 1)}</td>
      <td class="number">{significant(wear.length ? Math.max(...wear) / unitOf("length").size : null, 3)}</td>
      <td class="number">{significant(edge.tool_life_min, 3)}</td>
    </tr>
  );
}

export function WearView({ name, subject }: { name: string; subject: string }) {
  const url = withParams("/api/series/wear", { name, limit: param("limit") });
  const { data: edges, error } = useResource<ToolWear[]>(url, cutsVersion.value);
  const edge = edges?.[numberParam("edge") ?? 0] ?? edges?.[0];
  if (!edges || !edge) {
    return (
      <section class="panel absent" aria-label="Wear">
        <Empty title={error ?? "Loading…"} failed={!!error} />
      </section>
    );
  }
  const force = unitOf("force");
  const rises = marks(edge, 100, (point) => [point.cutting_rise, point.thrust_rise]);
  const alert: Line = {
    label: `Alert at ${alertPercent()} %`,
    colour: "bad",
    dashed: true,
    points: [0, edge.cutting_time_s / 60].map((x) => ({ x, y: alertPercent() })),
  };
  const figure = { kind: "wear", params: { series: name, limit: param("limit") } };
  const shared = { x: TIME, figure, subject: `${subject}, ${nameOf(edge)}` };
  const forces = marks(edge, 1 / force.size, (point) => [point.cutting_force_n, point.thrust_force_n]);
  const headings = {
    "Cutting time": "min",
    "Largest rise": "%",
    "Measured flank wear": unitOf("length").name,
    Life: "min",
  };
  return (
    <>
      {edge.trends.length > 0 && (
        <div class="beside plots">
          <Scatter {...shared} {...forces} y={{ label: "Forces", unit: force.name }} />
          <Scatter
            {...shared}
            y={{ label: "Rise since the first comparable cut", unit: "%" }}
            dots={rises.dots}
            lines={[...rises.lines, alert]}
          />
        </div>
      )}
      <Panel title="Edges" class="edges">
        <div class="padded">
          <table>
            <thead>
              <tr>
                <th colSpan={2}>Tool</th>
                {Object.entries(headings).map(([label, unit]) => (
                  <th key={label} class="number">
                    {label} <span class="faint">{unit}</span>
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {edges.map((each, i) => (
                <EdgeRow key={i} edge={each} chosen={each === edge} choose={() => setParams({ edge: i || null })} />
              ))}
            </tbody>
          </table>
          <p class="faint">
            A line joins the cuts that one edge made under the same conditions. If a force rises, measure the flank
            wear. The rise itself does not measure wear.
          </p>
        </div>
      </Panel>
    </>
  );
}
