import { useState } from "preact/hooks";
import { type Cut, numberAt } from "../api/types";
import { Panel } from "../controls/Panel";
import { CellEntry } from "../details/CellEntry";
import { type Detail, detailsNamed, editCut } from "../details/details";
import { type OnPick, PickBox, Selected } from "../details/Selected";
import { useColumnEntry } from "../details/useColumnEntry";
import { FC, FT, penOf, result, unitOf } from "../quantities/fields";
import { Sym } from "../quantities/Marks";
import { briefly } from "../quantities/numbers";
import { flagName, flagTone } from "../quantities/words";
import { toastFailure } from "../shell/toast";

/** The symbols that the labels of these details lack. */
const SYMBOLS: Record<string, string> = { flank_wear: "VB", feed: "f", rpm: "n" };

function Heading(of: Pick<Detail, "label" | "symbol" | "dimension" | "key"> & { name?: string }) {
  return (
    <th key={of.key} class="number" title={of.label}>
      <Sym symbol={of.symbol || (SYMBOLS[of.name ?? ""] ?? of.label)} colour={penOf(of.key).colour} />
      <small class="faint">{unitOf(of.dimension ?? "ratio").name}</small>
    </th>
  );
}

/** Of conditions that say the same, those that the cuts use, or else the first. */
function usedOf(names: string[], cuts: Cut[]): Detail[] {
  const rivals = detailsNamed(names);
  const used = rivals.filter(({ key }) => cuts.some((cut) => numberAt(cut.conditions, key) !== null));
  return used.length > 0 ? used : rivals.slice(0, 1);
}

function Name({ cut }: { cut: Cut }) {
  return (
    <td class="name">
      <a href={`/cuts/${cut.id}`}>{cut.id}</a>{" "}
      {cut.flags.length > 0 && (
        <span class={`tag ${cut.flags.map(flagTone).sort()[0]}`} title={cut.flags.map(flagName).join(", ")}>
          !
        </span>
      )}
    </td>
  );
}

/** The conditions, results and later measurements that a process's table shows. */
function columnsOf(process: string, cuts: Cut[]) {
  const speed = usedOf(["speed", "rpm"], cuts);
  const wear = detailsNamed(["flank_wear"]);
  switch (process) {
    case "milling":
      return {
        set: detailsNamed(["tooth-feed", "radial-width"]),
        results: ["feed_force_n", "feed_normal_force_n", "axial_force_n"].map((key) => result(key)),
        measured: wear,
      };
    case "drilling":
      return {
        set: [...detailsNamed(["feed", "diameter"]), ...speed],
        results: [FT, "torque_n_m"].map((key) => result(key, process)),
        measured: wear,
      };
    default:
      return {
        set: [...usedOf(["feed", "uncut"], cuts), ...speed],
        results: [FC, FT].map((key) => result(key)),
        measured: [...detailsNamed(["chip"]), ...wear],
      };
  }
}

/** What is set before the cutting or measured after it goes in here, a column at a time. */
export function SeriesCuts({ cuts, process }: { cuts: Cut[]; process: string }) {
  const [ticked, setTicked] = useState<number[]>([]);
  const ids = cuts.map(({ id }) => id);
  const picked = ids.filter((id) => ticked.includes(id));
  const onPick: OnPick = (some, on) => setTicked(ids.filter((id) => (some.includes(id) ? on : picked.includes(id))));
  const entry = useColumnEntry(cuts, picked);

  const { set, results, measured } = columnsOf(process, cuts);
  const typed = (cut: Cut, details: Detail[]) =>
    details.map((detail) => (
      <td key={detail.name} class="edit number" {...entry.handlers(cut, detail)}>
        <CellEntry {...{ cut, detail }} />
      </td>
    ));
  const hint = <span class="faint clip">Type or paste a column, or select cuts to edit</span>;
  return (
    <Panel
      title="Cuts"
      class="series-cuts"
      tools={picked.length > 0 ? <Selected ids={picked} onClear={() => setTicked([])} /> : hint}
    >
      <div class="scroller">
        <table>
          <thead>
            <tr>
              <th>
                <PickBox label="Select every cut" {...{ ids, picked, onPick }} />
              </th>
              <th>Cut</th>
              {[...set, ...results, ...measured].map(Heading)}
              <th title="Exclude from fits">Exclude</th>
            </tr>
          </thead>
          <tbody>
            {cuts.flatMap((cut, i) => [
              cut.source !== cuts[i - 1]?.source && (
                <tr key={`source ${cut.id}`} class="source">
                  <td colSpan={set.length + results.length + measured.length + 3}>{cut.source}</td>
                </tr>
              ),
              <tr key={cut.id} class={cut.excluded ? "excluded" : ""}>
                <td>
                  <PickBox label={`Select cut ${cut.id}`} ids={[cut.id]} {...{ picked, onPick }} />
                </td>
                <Name cut={cut} />
                {typed(cut, set)}
                {results.map(({ key }) => (
                  <td key={key} class="number measured">
                    {briefly(cut, key)}
                  </td>
                ))}
                {typed(cut, measured)}
                <td>
                  <input
                    type="checkbox"
                    aria-label={`Exclude cut ${cut.id}`}
                    checked={cut.excluded}
                    onChange={() => editCut(cut.id, { excluded: !cut.excluded }).catch(toastFailure)}
                  />
                </td>
              </tr>,
            ])}
          </tbody>
        </table>
      </div>
      {entry.dialog}
    </Panel>
  );
}
