import "./series.css";
import { cutsVersion } from "../api/feed";
import type { Cut } from "../api/types";
import { useResource } from "../api/useResource";
import { Icon } from "../controls/Icon";
import { Menu } from "../controls/Menu";
import { Empty } from "../controls/Panel";
import { Switch } from "../controls/Switch";
import { ExportLinks, LatexLink } from "../cuts/ExportLinks";
import { counted } from "../quantities/numbers";
import { processOf, TURNING } from "../quantities/processes";
import { param, setParams, withParams } from "../shell/address";
import { unitSystem } from "../shell/preferences";
import { FitView } from "./FitView";
import { Predict } from "./Predict";
import { SeriesCuts } from "./SeriesCuts";
import type { SeriesInfo } from "./types";
import { alertPercent, WearView } from "./WearView";

const VIEWS = [
  { value: "kienzle", label: "Kienzle", processes: ["turning", "drilling"] },
  { value: "edge", label: "Edge forces", processes: ["turning"] },
  { value: "shear", label: "Shear angle", processes: ["turning"] },
  { value: "milling", label: "Milling coefficients", processes: ["milling"] },
  { value: "revolution", label: "Prediction", processes: ["milling"] },
  { value: "taylor", label: "Tool life" },
  { value: "wear", label: "Wear" },
];
const USUAL_LIMIT_MM = 0.3;

/** A positive number that lives in the address. Anything else brings back the usual one. */
function Threshold({
  label,
  name,
  value,
  unit,
}: {
  label: string;
  name: string;
  value: string | number;
  unit: string;
}) {
  const change = (field: HTMLInputElement) => {
    const number = Number(field.value.replace(",", "."));
    field.value = String(value);
    setParams({ [name]: number >= 0.001 && number <= 1000 ? number : null });
  };
  return (
    <label class="row threshold">
      {label}
      <input type="text" inputMode="decimal" value={value} onChange={(event) => change(event.currentTarget)} />
      <span class="faint">{unit}</span>
    </label>
  );
}

function Series({ series: { name, simulated, processes, ...counts }, all }: { series: SeriesInfo; all: SeriesInfo[] }) {
  const { data: cuts } = useResource<Cut[]>(withParams("/api/cuts", { series: name }), cutsVersion.value);
  const views = VIEWS.filter((each) => each.processes?.some((process) => processes.includes(process)) ?? true);
  const view = (views.find(({ value }) => value === param("view")) ?? views[0])?.value ?? "kienzle";
  const [subject, limit] = [`Series ${name}${simulated ? ", simulated" : ""}`, param("limit")];
  const milling = view === "milling" || view === "revolution" || processes.join() === "milling";
  const shown = cuts?.filter((cut) => (processOf(cut) === "milling") === milling) ?? [];
  const like = shown.find((cut) => !cut.excluded) ?? shown[0];
  const prediction = like && <Predict key={unitSystem.value} cuts={shown} {...{ name, like, subject }} />;
  const kind = processes.join() === "turning" ? `${counts.with_chip} with a chip thickness` : processes.join(", ");
  const report = withParams("/api/series/report", { name, limit, units: unitSystem.value });
  return (
    <div class="series-page">
      <header class="row">
        <h1>Series</h1>
        <select
          aria-label="Series"
          value={name}
          onChange={(event) => setParams({ name: event.currentTarget.value, edge: null })}
        >
          {all.map((each) => (
            <option key={each.name} value={each.name}>
              {each.name}
            </option>
          ))}
        </select>
        {simulated && <span class="stamp">Simulated data</span>}
        <span class="faint clip">
          {counted(counts.cuts, "cut")} · {kind} · {counts.excluded} excluded
        </span>
        <span class="push" />
        <Menu label="Export">
          <ExportLinks label={counted(counts.cuts, "cut")} params={{ cuts: true, series: name }} />
          <LatexLink label="Series" params={{ series: name, wear_limit: limit }} />
        </Menu>
        <a class="button" download href={withParams("/api/series/workbook", { name, limit })}>
          <Icon name="save" />
          Workbook
        </a>
        <a class="button primary" href={report} target="_blank" rel="noopener">
          <Icon name="report" />
          Report
        </a>
      </header>
      <div class="stack">
        <div class="row wrap views">
          <Switch label="View" choices={views} value={view} onChange={(chosen) => setParams({ view: chosen })} />
          <span class="push" />
          {view === "wear" && <Threshold label="Alert at" name="alert" value={alertPercent()} unit="%" />}
          {(view === "wear" || view === "taylor") && (
            <Threshold label="Life ends at VB" name="limit" value={limit ?? USUAL_LIMIT_MM} unit="mm" />
          )}
        </div>
        {view === "wear" ? (
          <WearView {...{ name, subject }} />
        ) : view === "revolution" ? (
          prediction
        ) : (
          <FitView key={view} kind={view} {...{ name, subject }} />
        )}
      </div>
      <aside class="stack">
        <SeriesCuts cuts={cuts ?? []} process={like ? processOf(like) : TURNING} />
        {!milling && prediction}
      </aside>
    </div>
  );
}

export function SeriesPage() {
  const { data: all, error } = useResource<SeriesInfo[]>("/api/series", cutsVersion.value);
  if (!all) return <Empty title={error ?? "Loading…"} failed={!!error} />;
  const wanted = param("name");
  const series = wanted === null ? all[0] : all.find(({ name }) => name === wanted);
  if (series) return <Series key={series.name} {...{ series, all }} />;
  return (
    <Empty title={wanted === null ? "No series yet" : `There is no series “${wanted}”`}>
      <p>
        A series is the cuts of one experiment, from which Dyno fits coefficients. Type its name under Next cut on the
        Live page before you cut, or in the list of cuts afterwards.
      </p>
      <a class="button primary" href={all.length > 0 ? "/series" : "/cuts"}>
        {all.length > 0 ? "Open the newest series" : "Open the list of cuts"}
      </a>
    </Empty>
  );
}
