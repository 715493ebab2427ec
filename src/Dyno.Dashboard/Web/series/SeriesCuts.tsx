import type { TargetedEvent } from "preact";
import { send } from "../api/client";
import { cutsVersion } from "../api/feed";
import { type Cut, numberAt } from "../api/types";
import { Panel } from "../controls/Panel";
import { CellEntry } from "../details/CellEntry";
import { changeOf, type Detail, detailsNamed, editCut } from "../details/details";
import { condition, FC, FT, penOf, result, unitOf } from "../quantities/fields";
import { Sym } from "../quantities/Marks";
import { ABSENT, briefly, counted, plain } from "../quantities/numbers";
import { flagName, flagTone } from "../quantities/words";
import { toast, toastFailure } from "../shell/toast";

/** Fills `cuts` from the top with a spreadsheet's column. An empty cell leaves its cut as it is. */
async function fillDown(cuts: Cut[], detail: Detail, cells: string[]): Promise<void> {
  if (cells.some((cell) => cell.includes("\t"))) throw new Error("Nothing was pasted: copy one column only.");
  if (cells.length > cuts.length)
    throw new Error(
      `Nothing was pasted: these are ${cells.length} values, for ${counted(cuts.length, "cut")} from here down.`,
    );
  const edits = cuts.flatMap(({ id }, i) => (cells[i] ? [{ id, change: changeOf(detail, cells[i]) }] : []));
  for (const { id, change } of edits) {
    await send("PATCH", `/api/cuts/${id}`, change).catch((failure: Error) => {
      throw new Error(`Pasting stopped at cut ${id}. ${failure.message}`);
    });
  }
  cutsVersion.value++;
  toast(`Saved ${counted(edits.length, "value")}.`);
}

function Typed({ cuts, cut, detail }: { cuts: Cut[]; cut: Cut; detail: Detail }) {
  const step = ({ key, shiftKey, currentTarget: cell }: TargetedEvent<HTMLTableCellElement, KeyboardEvent>) => {
    const up = key === "ArrowUp" || (key === "Enter" && shiftKey);
    if (!up && key !== "Enter" && key !== "ArrowDown") return;
    const row = cell.parentElement?.[up ? "previousElementSibling" : "nextElementSibling"];
    const next = row?.children[cell.cellIndex]?.querySelector("input");
    next?.focus();
    next?.select();
  };
  const paste = (event: ClipboardEvent) => {
    const lines = (event.clipboardData?.getData("text/plain") ?? "").trimEnd().split(/\r\n|\r|\n/);
    if (lines.length < 2) return;
    event.preventDefault();
    const cells = lines.map((line) => line.trim());
    fillDown(cuts.slice(cuts.indexOf(cut)), detail, cells).catch(toastFailure);
  };
  return (
    <td class="edit number" onKeyDown={step} onPaste={paste}>
      <CellEntry {...{ cut, detail }} />
    </td>
  );
}

function Heading({ label, symbol, dimension = "ratio", key }: Pick<Detail, "label" | "symbol" | "dimension" | "key">) {
  return (
    <th key={key} class="number" title={label}>
      <Sym symbol={symbol} colour={penOf(key).colour} />
      <small class="faint">{unitOf(dimension).name}</small>
    </th>
  );
}

/** What is measured after the cutting goes in here, a column at a time. */
export function SeriesCuts({ cuts }: { cuts: Cut[] }) {
  const set = ["uncut", "speed"].map(condition);
  const typed = detailsNamed(["chip", "flank_wear"]);
  const headings = [
    ...set,
    result(FC),
    result(FT),
    ...typed.map((detail) => ({ ...detail, symbol: detail.symbol || "VB" })),
  ];
  return (
    <Panel
      title="Cuts"
      class="series-cuts"
      tools={<span class="faint clip">Type or paste chip thickness and flank wear</span>}
    >
      <div class="scroller">
        <table>
          <thead>
            <tr>
              <th>Cut</th>
              {headings.map(Heading)}
              <th title="Leave out of fits">Exclude</th>
            </tr>
          </thead>
          <tbody>
            {cuts.map((cut) => (
              <tr key={cut.id} class={cut.excluded ? "excluded" : ""}>
                <td>
                  <a href={`/cuts/${cut.id}`}>{cut.id}</a>{" "}
                  {cut.flags.length > 0 && (
                    <span class={`tag ${cut.flags.map(flagTone).sort()[0]}`} title={cut.flags.map(flagName).join(", ")}>
                      !
                    </span>
                  )}
                </td>
                {set.map(({ key, dimension }) => {
                  const value = numberAt(cut.results, key);
                  return (
                    <td key={key} class="number">
                      {value === null ? ABSENT : plain(value / unitOf(dimension).size, 3)}
                    </td>
                  );
                })}
                {[FC, FT].map((key) => (
                  <td key={key} class="number measured">
                    {briefly(cut, key)}
                  </td>
                ))}
                {typed.map((detail) => (
                  <Typed key={detail.name} {...{ cuts, cut, detail }} />
                ))}
                <td>
                  <input
                    type="checkbox"
                    aria-label={`Exclude cut ${cut.id}`}
                    checked={cut.excluded}
                    onChange={() => editCut(cut.id, { excluded: !cut.excluded }).catch(toastFailure)}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}
