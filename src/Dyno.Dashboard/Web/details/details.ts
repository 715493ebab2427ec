import { send } from "../api/client";
import { cutsVersion } from "../api/feed";
import { type Changes, type Cut, type Details, type Maybe, numberAt, type Problem, type Quantity } from "../api/types";
import { condition, fields, unitOf } from "../quantities/fields";
import { plain } from "../quantities/numbers";
import { described, roleNamed, TURNING } from "../quantities/processes";
import { modelName, sentenceCase } from "../quantities/words";

/** Anything that people say about a cut, under the name by which the API changes it. */
export interface Detail extends Omit<Quantity, "dimension"> {
  name: string;
  /** Set for a number. */
  dimension?: string;
  choices?: [value: string, label: string][];
  hint?: string;
}

export function allDetails(): Detail[] {
  const other = (name: string, more?: Partial<Detail>): Detail => ({
    name,
    key: name,
    label: sentenceCase(name),
    symbol: "",
    ...more,
  });
  const directions = Object.values(fields().processes).flatMap((process) => process.directions);
  return [
    ...fields().conditions.map(({ name }) => ({ name, ...condition(name) })),
    other("shear_model", { choices: fields().shear_models.map((model) => [model, modelName(model)]), hint: "Default" }),
    other("direction", { choices: directions.map((direction) => [direction, `${sentenceCase(direction)} milling`]) }),
    other("flank_wear", { key: "flank_wear_mm", dimension: "length" }),
    other("chip_type", { choices: fields().chip_types.map((type) => [type, sentenceCase(type)]) }),
    other("uncertainty", { hint: "fc=1%; chip=0.02mm" }),
    ...["series", "material", "tool", "notes"].map((name) => other(name)),
  ];
}

/** Labels and notes belong to every process, and a condition to those that list it. */
export function appliesTo({ name }: Detail, process: string): boolean {
  if (name === "shear_model") return process === TURNING;
  const isCondition = Object.values(fields().processes).some(({ conditions }) => conditions.includes(name));
  return !isCondition || described(process).conditions.includes(name);
}

/** The details that mean something in any of these processes. */
export function detailsFor(processes: string[]): Detail[] {
  const [first = TURNING] = processes;
  const hint = `${described(first).roles[0]?.name}=1%; diameter=0.02mm`;
  return allDetails()
    .filter((detail) => processes.some((process) => appliesTo(detail, process)))
    .map((detail) => (detail.name === "uncertainty" && first !== TURNING ? { ...detail, hint } : detail));
}

export function detailsNamed(names: string[]): Detail[] {
  const all = allDetails();
  return names.flatMap((name) => all.filter((detail) => detail.name === name));
}

/** Fewer digits in a small number, so that 0.00984 in fits its field. */
function shownNumber(value: Maybe, dimension: string): string {
  if (value === null) return "";
  const shown = value / unitOf(dimension).size;
  return plain(shown, Math.abs(shown) < 0.01 ? 3 : Math.abs(shown) < 0.1 ? 4 : 5);
}

/** What stands in a detail's field: a number is in the shown unit. */
export function shownText(details: Details, { name, key, dimension }: Detail): string {
  const all: Record<string, unknown> = { ...details, ...details.conditions };
  if (dimension) return shownNumber(numberAt(all, key), dimension);
  if (name !== "uncertainty") return String(all[key] ?? "");
  return Object.entries(details.uncertainty ?? {})
    .map(([input, { value, percent }]) => {
      const unit = unitOf(
        (fields().conditions.find((field) => field.name === input) ?? roleNamed(input))?.dimension ?? "force",
      );
      return `${input}=${percent ? `${value}%` : plain(value / unit.size, 5) + unit.name}`;
    })
    .join("; ");
}

/** A bare number is in the shown unit. The server reads the text, so a decimal comma or another unit works too. */
export function changeOf({ name, dimension }: Detail, typed: string): Changes {
  const unit = dimension ? unitOf(dimension) : null;
  const bare = /^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(typed.trim());
  return { [name]: bare && unit && unit.size !== 1 ? typed.trim() + unit.name : typed };
}

/** Why the cut's chip can hardly be as given. */
export const chipDoubt = (cut: Cut): Problem | undefined =>
  cut.problems.find(({ code }) => code === "thin-chip" || code === "thick-chip");

/** The doubt that belongs beside this detail's field. */
export const doubtAbout = (cut: Cut, detail: Detail): Problem | undefined =>
  ["chip", "chip-ratio", "chip-length"].includes(detail.name) && shownText(cut, detail) ? chipDoubt(cut) : undefined;

export async function editCut(id: number, changes: Changes): Promise<Cut> {
  const cut = await send<Cut>("PATCH", `/api/cuts/${id}`, changes);
  cutsVersion.value++;
  return cut;
}
