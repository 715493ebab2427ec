import { send } from "../api/client";
import { cutsVersion } from "../api/feed";
import { type Changes, type Cut, type Details, type Maybe, numberAt, type Problem, type Quantity } from "../api/types";
import { condition, fields, unitOf } from "../quantities/fields";
import { plain } from "../quantities/numbers";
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
  return [
    ...fields().conditions.map(({ name }) => ({ name, ...condition(name) })),
    other("shear_model", { choices: fields().shear_models.map((model) => [model, modelName(model)]), hint: "Default" }),
    other("flank_wear", { key: "flank_wear_mm", dimension: "length" }),
    other("chip_type", { choices: fields().chip_types.map((type) => [type, sentenceCase(type)]) }),
    other("uncertainty", { hint: "fc=1%; chip=0.02mm" }),
    ...["series", "material", "tool", "notes"].map((name) => other(name)),
  ];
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
      const unit = unitOf(fields().conditions.find((field) => field.name === input)?.dimension ?? "force");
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
