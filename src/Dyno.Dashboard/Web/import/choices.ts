import { areEnough, roleChoices, TURNING } from "../quantities/processes";
import { numberOf, optionsOf, type Typed } from "./ReadingOptions";
import type { Preview, Recalled } from "./types";

/** For a select: all that a column can be in a process. */
export const columnRoles = (process: string): Record<string, string> => ({
  "": "Not used",
  ...roleChoices(process),
  time: "Time",
  counter: "Sample counter",
});

/** A torque counts too: it has a sign and a gain. */
export const isForce = (role: string) => !["", "time", "counter"].includes(role);

/** Ft stands for its components Ff and Fp, so it cannot be given beside them. */
export const clash = (one: string, other = "") =>
  one === other || ["ff,ft", "fp,ft"].includes([one, other].sort().join());

export interface Use {
  role: string;
  flipped: boolean;
  /** As typed. */
  gain?: string;
}

/** By a column's number, or by its name where a script gave that. */
export type Uses = Record<string, Use | undefined>;

/** How the files of one shape are read. */
export interface Choices {
  /** Null until the first preview suggests them. */
  uses: Uses | null;
  typed: Typed;
  /** Remembered roles may leave out what the columns' names give, so the first preview completes them. */
  unconfirmed?: boolean;
  guessed?: boolean;
  /** The file that they were made for. */
  rememberedFrom?: string;
}

export const FRESH: Choices = { uses: null, typed: {} };

export const processIn = ({ typed }: Choices): string => typed.process || TURNING;

export const hasForces = (choices: Choices) =>
  areEnough(
    Object.values(choices.uses ?? {}).map((use) => use?.role),
    processIn(choices),
  );

export function recalledChoices({ file, options }: Recalled): Choices {
  if (!options) return FRESH;
  const { map, gains = {}, ...reading } = options;
  const uses: Uses = {};
  for (const pair of map?.split(",") ?? []) {
    const [, role = "", sign, column] = /^\s*(\w+)\s*=\s*([-+]?)\s*(.+?)\s*$/.exec(pair) ?? [];
    if (column) uses[column] = { role: role.toLowerCase(), flipped: sign === "-" };
  }
  for (const [column, gain] of Object.entries(gains))
    uses[column] = { role: "", flipped: false, ...uses[column], gain: String(gain) };
  const typed = Object.fromEntries(Object.entries(reading).map(([name, value]) => [name, String(value)]));
  return { uses, unconfirmed: true, typed, rememberedFrom: file ?? undefined };
}

export const isOpen = ({ uses, unconfirmed }: Choices) => !uses || !!unconfirmed;

export function settled(choices: Choices, { columns, map_guessed }: Preview): Choices {
  const uses: Uses = {};
  for (const { column, name, role, flipped } of columns)
    if (role) uses[column] = { role, flipped, gain: choices.uses?.[column]?.gain ?? choices.uses?.[name]?.gain };
  return { ...choices, uses, unconfirmed: false, guessed: map_guessed };
}

/**
 * The API's OPTIONS.
 * @throws When a typed number is none.
 */
export function requestOf(choices: Choices): object {
  const uses = Object.entries(choices.uses ?? {});
  const map = uses.flatMap(([column, use]) => (use?.role ? [`${use.role}=${use.flipped ? "-" : ""}${column}`] : []));
  const gains = uses.flatMap(([column, use]) =>
    use?.gain?.trim() ? [[column, numberOf(use.gain.trim(), "A gain")]] : [],
  );
  const usable = hasForces(choices) || isOpen(choices);
  return {
    ...optionsOf(choices.typed),
    map: map.join() || undefined,
    gains: usable && gains.length > 0 ? Object.fromEntries(gains) : undefined,
  };
}
