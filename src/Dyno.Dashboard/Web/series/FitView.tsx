import { cutsVersion } from "../api/feed";
import type { Problem } from "../api/types";
import { useResource } from "../api/useResource";
import { Empty, Panel } from "../controls/Panel";
import { Switch } from "../controls/Switch";
import { Figure } from "../quantities/Figure";
import { condition, fields, unitOf } from "../quantities/fields";
import { Sym, Words } from "../quantities/Marks";
import { counted, fixed, plain, type Reading, reading, spoken, withUnit } from "../quantities/numbers";
import { modelName } from "../quantities/words";
import { param, setParams, withParams } from "../shell/address";
import { roleColour } from "./RevolutionView";
import { Scatter } from "./Scatter";
import type { Coefficient, Fit, FitPlot } from "./types";

const COLOURS: Record<string, string> = {
  fc: "cutting",
  ft: "thrust",
  ff: "thrust",
  fp: "cut-5",
  shear_angle: "shear",
  shear_stress: "shear",
};
/** The fits that the server can draw as a figure. */
const FIGURE_KINDS = ["kienzle", "edge", "milling"];
const RIVALS = ["cut-8", "friction", "power"];
/** Both force fits also give these means, which stand under the plots. */
const MEANS = ["mu", "mu_net", "shear_stress_mpa", "shear_stress_net_mpa"];

/** The coefficients and plots of Ff and Fp, which are shown in place of those of Fc and Ft. */
const COMPONENTS = /^(ff|fp|m(ff|p)|k(ff|p)(11|c|e)_.*)$/;
const FORCES = [
  { value: false, label: "Fc and Ft" },
  { value: true, label: "Ff and Fp" },
];

const REMEDIES: Record<string, string> = {
  shear: "Type the chip thickness of each cut into the table of cuts.",
  milling:
    "Enter the feed per tooth, radial width, depth, diameter and teeth of each cut. Select cuts to edit them together.",
  taylor: "Give each cutting edge its own tool name, and type its measured flank wear into the table of cuts.",
};

/** A coefficient is defined in metric units, and stays in them. */
const readingOf = (of: Coefficient): Reading => ({
  ...reading({ ...of, dimension: "ratio" }, of.value, of.u95),
  unit: of.unit,
});

/** Without the gloss that follows a name, which the formula gives. */
const named = (of: Coefficient): Coefficient => ({ ...of, label: of.label.replace(/ at 1 × 1 mm$/, "") });

/** The server writes powers as `t0^(1 − mc)` or `T^n`. */
const Formula = ({ text }: { text: string }) =>
  text.split(/\^(\([^)]*\)|\w)/).map((part, i) => (i % 2 ? <sup key={i}>{part.replace(/[()]/g, "")}</sup> : part));

function Regression({ plot, name, subject, kind }: { plot: FitPlot; name: string; subject: string; kind: string }) {
  const colour = kind === "milling" ? roleColour(plot.key) : (COLOURS[plot.key] ?? "cutting");
  const lines = plot.curves.map((curve, i) =>
    i === 0
      ? { ...curve, colour, label: curve.points[0]?.low == null ? curve.label : `${curve.label}, 95 % prediction band` }
      : {
          label: curve.label,
          points: curve.points.map(({ x, y }) => ({ x, y })),
          colour: RIVALS[i - 1] ?? "ink",
          dashed: true,
        },
  );
  const remark = plot.r_squared === null ? undefined : `R² ${fixed(plot.r_squared, 4)}`;
  return (
    <Scatter
      x={plot.x}
      y={plot.y}
      dots={plot.points.map((point) => ({ ...point, colour }))}
      figure={FIGURE_KINDS.includes(kind) ? { kind, params: { series: name } } : undefined}
      {...{ lines, subject, remark }}
    />
  );
}

function Covered({ range }: Pick<Fit, "range">) {
  return Object.entries(range).map(([key, { min, max }]) => {
    const { label, symbol, dimension } = condition(fields().conditions.find((field) => field.key === key)?.name ?? key);
    const { name, size } = unitOf(dimension);
    const ends = new Set([min, max].map((end) => plain(end / size, 4)));
    return (
      <tr key={key}>
        <th>
          {label} <Sym symbol={symbol} />
        </th>
        <td class="number">{withUnit([...ends].join(" to "), name)}</td>
      </tr>
    );
  });
}

function Models({ models }: Pick<Fit, "models">) {
  return (
    <Panel title="Errors of the models">
      <div class="padded">
        <table>
          <thead>
            <tr>
              <th title="The model's angle minus the measured angle">Model</th>
              <th class="number">Mean</th>
              <th class="number">RMS</th>
            </tr>
          </thead>
          <tbody>
            {models.map(({ model, points, mean_error_deg: mean, rms_error_deg: rms }) =>
              mean === null || rms === null ? null : (
                <tr key={model} title={counted(points, "point")}>
                  <th>{modelName(model)}</th>
                  <td class="number">{fixed(mean, 2)}°</td>
                  <td class="number">{fixed(rms, 2)}°</td>
                </tr>
              ),
            )}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}

function Means({ means }: { means: Coefficient[] }) {
  return (
    <Panel title="Friction and stress">
      <div class="padded">
        <table>
          <tbody>
            {means.map((mean) => (
              <tr key={mean.key} title={mean.label}>
                <th>
                  <Words text={mean.symbol.replace(" net", " without edge forces")} />
                </th>
                <td class="number">{spoken(readingOf(mean))}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}

function Notes({ fit }: { fit: Fit }) {
  return (
    <Panel title="Notes">
      <div class="padded notes">
        {fit.problems.map(({ page_message: warning }) => (
          <p key={warning} class="note warn">
            {warning}
          </p>
        ))}
        {fit.problems.length === 0 && <p class="faint">No point is left out or far from the fit.</p>}
      </div>
    </Panel>
  );
}

export function FitView({ name, kind, subject }: { name: string; kind: string; subject: string }) {
  const url = withParams("/api/series/fit", { name, kind, limit: param("limit") });
  const { data, error } = useResource<{ fit: Fit | null; cause: Problem | null }>(url, cutsVersion.value);
  if (!data?.fit) {
    return (
      <section class="panel absent" aria-label="Fit">
        <Empty
          title={error ? "The fit cannot be shown" : data ? "This fit is not available for the series yet" : "Fitting…"}
          failed={!!error}
        >
          <p>{error ?? data?.cause?.page_message ?? ""}</p>
          {data && <p>{REMEDIES[kind]}</p>}
        </Empty>
      </section>
    );
  }
  const { fit } = data;
  const known = fit.coefficients.filter(({ value }) => value !== null);
  const means = known.filter(({ key }) => MEANS.includes(key));
  const hasComponents = fit.coefficients.some(({ key }) => COMPONENTS.test(key));
  const components = hasComponents && param("components") === "true";
  const isShown = ({ key }: { key: string }) => !hasComponents || COMPONENTS.test(key) === components;
  const figures = (components ? fit.coefficients : known).filter((each) => isShown(each) && !means.includes(each));
  const laws = fit.formula.split("; ").filter((law) => /^F[fp] /.test(law) === components);
  return (
    <>
      <section class="panel coefficients" aria-label="Coefficients">
        <div class="figures">
          {figures.map((each) => (
            <Figure key={each.key} of={named(each)} reading={readingOf(each)} />
          ))}
        </div>
        <footer class="row wrap">
          {hasComponents && (
            <Switch
              label="Forces"
              choices={FORCES}
              value={components}
              onChange={(on) => setParams({ components: on })}
            />
          )}
          <span>
            <Formula text={laws.join("; ")} />
          </span>
          <span class="push">{counted(fit.points, "point")} · ± is the 95 % interval</span>
        </footer>
      </section>
      <div class="beside plots">
        {fit.plots.filter(isShown).map((plot) => (
          <Regression key={plot.key} {...{ plot, name, subject, kind }} />
        ))}
      </div>
      <div class="beside facts">
        <Notes fit={fit} />
        {means.length > 0 && <Means means={means} />}
        {fit.models.length > 0 && <Models models={fit.models} />}
        <Panel title="Range covered">
          <div class="padded">
            <table>
              <tbody>
                <Covered range={fit.range} />
              </tbody>
            </table>
          </div>
        </Panel>
      </div>
    </>
  );
}
