import { signal } from "@preact/signals";
import type { Fields, Quantity, Unit } from "../api/types";
import type { Pen } from "../plots/paint";
import { unitSystem } from "../shell/preferences";

export const FC = "cutting_force_n";
export const FT = "thrust_force_n";
export const PHI = "shear_angle_deg";

/** The shell draws no view until these have come. */
export const loadedFields = signal<Fields | null>(null);

export function fields(): Fields {
  if (!loadedFields.value) throw new Error("The fields are not loaded yet.");
  return loadedFields.value;
}

export const unitOf = (dimension: string): Unit =>
  fields().dimensions[dimension]?.[unitSystem.value] ?? { name: "", size: 1 };

/** A process may have its own symbol for a result: a drill's thrust is Ff. */
export function result(key: string, process = ""): Quantity {
  const { processes } = fields();
  const known = [processes[process], ...Object.values(processes)].flatMap((each) => each?.results ?? []);
  return known.find((field) => field.key === key) ?? { key, symbol: key, label: key, dimension: "ratio" };
}

/** A condition's label ends in its symbol, where it has one. */
export function condition(name: string): Quantity {
  const {
    key = name,
    label = name,
    dimension = "ratio",
  } = fields().conditions.find((field) => field.name === name) ?? {};
  const [, words = label, symbol = ""] = /^(.+) (\S{1,2})$/u.exec(label) ?? [];
  return { key, label: words, symbol, dimension };
}

/** A pair of forces shares a colour with all that follows from it: green for the rake face, purple for the shear plane. */
const pens: Record<string, Pen> = {
  [FC]: { colour: "cutting" },
  [FT]: { colour: "thrust" },
  friction_force_n: { colour: "friction" },
  rake_normal_force_n: { colour: "friction", dashed: true },
  mu: { colour: "friction" },
  friction_angle_deg: { colour: "friction" },
  friction_power_w: { colour: "friction" },
  shear_force_n: { colour: "shear" },
  shear_normal_force_n: { colour: "shear", dashed: true },
  [PHI]: { colour: "shear" },
  shear_power_w: { colour: "shear" },
  power_w: { colour: "power" },
  feed_force_n: { colour: "thrust" },
  feed_normal_force_n: { colour: "cutting" },
  axial_force_n: { colour: "friction" },
  torque_n_m: { colour: "shear" },
};

export const penOf = (key: string): Pen => pens[key] ?? { colour: "ink" };
