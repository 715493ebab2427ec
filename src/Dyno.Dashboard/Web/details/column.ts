import type { Detail } from "./details";

/** A column from a spreadsheet. An empty cell is "". */
export interface Column {
  heading: string | null;
  cells: string[];
}

const BARE = /^[-+]?[\d.,]+(e[-+]?\d+)?$/i;
const NO_VALUE = /^([-–—]|n\/?a|#n\/a)$/i;

/** As in `tc [µm]`, `tc (µm)`, `tc, µm` or `tc_um`. Without brackets it must be a length or speed. */
function unitIn(heading: string): string {
  const [, bracketed] = /[[(]([^\])]+)[\])]\s*$/.exec(heading) ?? [];
  const [, appended] = /[\s,/_]([µμu]m|mm|inch|in|thou|m\/min|ft\/min|sfm)$/.exec(heading) ?? [];
  return (bracketed ?? appended ?? "").trim().replace("μ", "µ");
}

function isHeading(cell: string, { name, label, dimension }: Detail): boolean {
  if (!dimension) return [name, label.toLowerCase()].includes(cell.toLowerCase());
  return /^\p{L}/u.test(cell) && !NO_VALUE.test(cell) && cell.toLowerCase() !== "none";
}

/** Null for a single value, which the field takes itself. A unit in the heading goes to each bare number. */
export function readColumn(text: string, detail: Detail): Column | null {
  const lines = text.replace(/(\r\n|\r|\n)$/, "").split(/\r\n|\r|\n/);
  if (lines.length < 2) return null;
  if (lines.some((line) => line.includes("\t"))) throw new Error("Nothing was pasted: copy one column only.");
  const all = lines.map((line) => line.trim());
  const heading = all[0] && isHeading(all[0], detail) ? all[0] : null;
  const unit = heading && detail.dimension ? unitIn(heading) : "";
  const cells = all.slice(heading ? 1 : 0).map((cell) => {
    if (NO_VALUE.test(cell)) return "";
    return unit && BARE.test(cell) ? `${cell} ${unit}` : cell;
  });
  return { heading, cells };
}
