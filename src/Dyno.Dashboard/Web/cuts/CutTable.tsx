import type { ComponentChildren } from "preact";
import { type Cut, numberAt, type Quantity } from "../api/types";
import { Icon } from "../controls/Icon";
import { CellEntry } from "../details/CellEntry";
import { appliesTo, type Detail, detailsNamed, shownText } from "../details/details";
import { type OnPick, PickBox } from "../details/Selected";
import { useColumnEntry } from "../details/useColumnEntry";
import { briefMean, CHANNEL, channelOf, channelsOf, meanOf } from "../quantities/channels";
import { FC, FT, PHI, penOf, result, unitOf } from "../quantities/fields";
import { Flags, SimulatedTag, Sym } from "../quantities/Marks";
import { ABSENT, briefly, moment, readingOf, spoken, withUnit } from "../quantities/numbers";
import { described, forcesFirst, processesOf, processOf, sharedResult, TURNING } from "../quantities/processes";
import { isModelled, sentenceCase, shearSource } from "../quantities/words";
import { param, setParams } from "../shell/address";
import { chosenChannels } from "./ChannelMenu";

interface Column {
  /** What the API sorts by. */
  key: string;
  label: string;
  head?: ComponentChildren;
  class?: string;
  /** Set where the cells can be typed into. */
  detail?: Detail;
  cell: (cut: Cut) => ComponentChildren;
}

/** Each is shown when a cut on the page has it, so that turning and orthogonal cuts both get the columns they use. */
const CONDITIONS = ["feed", "depth", "uncut", "width", "speed", "rpm"];

export const sorting = () => ({ sort: param("sort") ?? "id", order: param("order") ?? "desc" });

const headOf = ({ key, symbol, label, dimension }: Quantity) => (
  <>
    {symbol ? <Sym symbol={symbol} colour={penOf(key).colour} /> : label.split(" ")[0]}
    <span class="faint">{unitOf(dimension).name}</span>
  </>
);

const editable = (detail: Detail): Column => ({
  ...detail,
  detail,
  head: detail.dimension && headOf({ ...detail, dimension: detail.dimension }),
  class: detail.dimension ? `edit number ${detail.dimension}` : `edit ${detail.name}`,
  cell: (cut) =>
    // A field of one line would drop the line breaks.
    !appliesTo(detail, processOf(cut)) ? null : shownText(cut, detail).includes("\n") ? (
      <a class="clip" href={`/cuts/${cut.id}`} title={shownText(cut, detail)}>
        {shownText(cut, detail)}
      </a>
    ) : (
      <CellEntry {...{ cut, detail }} />
    ),
});

const measured = (key: string, processes: string[]): Column => ({
  ...result(key),
  head: headOf(sharedResult(key, processes)),
  class: "number measured",
  cell: (cut) => {
    if (!described(processOf(cut)).results.some((field) => field.key === key)) return null;
    const [reading, source] = [readingOf(cut, key), key === PHI ? cut.results.shear_angle_source : null];
    return (
      <span
        class={isModelled(source) || reading.value === ABSENT ? "faint" : ""}
        title={`${spoken(reading)} ${shearSource(source)}`.trim()}
      >
        {isModelled(source) && "≈ "}
        {briefly(cut, key)}
      </span>
    );
  },
});

/** The unit stands in the heading, or in each cell where the files disagree on it. */
function channelColumn(name: string, cuts: Cut[]): Column {
  const units = channelsOf(cuts).filter((channel) => channel.name === name);
  return {
    key: CHANNEL + name,
    label: name,
    head: (
      <>
        {name} {units.length === 1 && <span class="faint">{units[0]?.unit}</span>}
      </>
    ),
    class: "number measured channel",
    cell: (cut) => {
      const channel = channelOf(cut, name);
      if (!channel) return <span class="faint">{ABSENT}</span>;
      const unit = units.length > 1 ? (channel.unit ?? "") : "";
      return <span title={spoken(meanOf(channel))}>{withUnit(briefMean(channel), unit)}</span>;
    },
  };
}

function turningConditions(cuts: Cut[]): string[] {
  const used = detailsNamed(CONDITIONS).filter(({ key }) => cuts.some((cut) => numberAt(cut.conditions, key) !== null));
  return ["rake", ...(used.length > 0 ? used.map(({ name }) => name) : ["feed", "depth", "speed"]), "chip"];
}

const processColumn: Column = { key: "process", label: "Process", cell: (cut) => sentenceCase(processOf(cut)) };

function columnsFor(cuts: Cut[]): Column[] {
  const processes = processesOf(cuts);
  const turned = cuts.filter((cut) => processOf(cut) === TURNING);
  const conditions = processes.flatMap((name) =>
    name === TURNING ? turningConditions(turned) : described(name).usual_conditions,
  );
  const results = processes.flatMap((name) =>
    name === TURNING ? [FC, FT, "mu", PHI, "power_w"] : described(name).headline,
  );
  return [
    { key: "id", label: "Cut", class: "id", cell: ({ id }) => <a href={`/cuts/${id}`}>Cut {id}</a> },
    {
      key: "started",
      label: "Started",
      head: "Source, started",
      class: processes.length > 1 ? "source crowded" : "source",
      cell: (cut) => (
        <>
          {cut.source}
          <time class="faint">{moment(cut.started)}</time>
        </>
      ),
    },
    ...(processes.length > 1 ? [processColumn] : []),
    ...detailsNamed(["series", "material", ...new Set(conditions)]).map(editable),
    ...forcesFirst([...new Set(results)]).map((key) => measured(key, processes)),
    ...chosenChannels().map((name) => channelColumn(name, cuts)),
    {
      key: "flags",
      label: "Flags",
      class: "flags",
      cell: (cut) => (
        <div class="row wrap">
          {cut.simulated && <SimulatedTag />}
          <Flags cut={cut} />
        </div>
      ),
    },
    ...detailsNamed(["notes"]).map(editable),
  ];
}

export function CutTable({ cuts, picked, onPick }: { cuts: Cut[]; picked: number[]; onPick: OnPick }) {
  const columns = columnsFor(cuts);
  const { sort, order } = sorting();
  const entry = useColumnEntry(cuts, picked);
  const box = (label: string, ids: number[]) => <PickBox {...{ label, ids, picked, onPick }} />;
  return (
    <>
      <table class="cut-table">
        <thead>
          <tr>
            <th>
              {box(
                "Select every cut on this page",
                cuts.map(({ id }) => id),
              )}
            </th>
            {columns.map(({ key, label, head, class: name }) => (
              <th
                key={key}
                class={name}
                aria-sort={key !== sort ? undefined : order === "asc" ? "ascending" : "descending"}
              >
                <button
                  type="button"
                  title={label}
                  aria-label={`Sort by ${label}`}
                  onClick={() =>
                    setParams({ sort: key, order: key === sort && order === "asc" ? "desc" : "asc", page: null })
                  }
                >
                  {head ?? label}
                  {key === sort && <Icon name={order === "asc" ? "up" : "down"} />}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {cuts.map((cut) => (
            <tr key={cut.id} class={`${picked.includes(cut.id) ? "picked" : ""} ${cut.excluded ? "excluded" : ""}`}>
              <td>{box(`Select cut ${cut.id}`, [cut.id])}</td>
              {columns.map(({ key, cell, detail, class: name }) => (
                <td key={key} class={name} {...(detail && entry.handlers(cut, detail))}>
                  {cell(cut)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {entry.dialog}
    </>
  );
}
