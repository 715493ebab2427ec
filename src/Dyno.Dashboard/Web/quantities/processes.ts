import type { Details, Process, Quantity } from "../api/types";
import { fields, result } from "./fields";
import { sentenceCase } from "./words";

export const TURNING = "turning";

export const processOf = ({ conditions }: Pick<Details, "conditions">): string => conditions.process ?? TURNING;

/** Those that occur, in the server's order. */
export const processesOf = (cuts: Details[]): string[] =>
  Object.keys(fields().processes).filter((name) => cuts.some((cut) => processOf(cut) === name));

export function described(process: string): Process {
  const found = fields().processes[process];
  if (!found) throw new Error(`The process ${process} is not known.`);
  return found;
}

/** For a select. */
export const processChoices = (): Record<string, string> =>
  Object.fromEntries(Object.keys(fields().processes).map((name) => [name, sentenceCase(name)]));

/** What any of the processes has, each once. */
export const ofAny = (processes: string[], list: (process: Process) => string[]): string[] => [
  ...new Set(processes.flatMap((name) => list(described(name)))),
];

/** Keeps the forces together where the results of several processes are listed. */
export const forcesFirst = (keys: string[]): string[] =>
  keys.toSorted((a, b) => Number(result(b).dimension === "force") - Number(result(a).dimension === "force"));

export const perSampleKeys = (processes: string[]): string[] =>
  ofAny(processes, ({ results }) => results.filter((field) => field.per_sample).map(({ key }) => key));

/** The results that channels give directly. A drill's torque is among them. */
export const measuredKeys = (process: string): string[] =>
  described(process).roles.flatMap((role) => role.result ?? []);

/** The measured results that share the axis of forces. */
export const forceKeys = (process: string): string[] =>
  measuredKeys(process).filter((key) => result(key).dimension === "force");

/** What a plot beside that of the forces shows until a person chooses. */
export const secondKey = (process: string): string =>
  ["mu", "torque_n_m"].find((key) => perSampleKeys([process]).includes(key)) ?? "resultant_n";

/** Without a symbol where the processes give it different ones. */
export function sharedResult(key: string, processes: string[]): Quantity {
  const own = processes.flatMap((name) => described(name).results.filter((field) => field.key === key));
  const [first = result(key)] = own;
  return own.every(({ symbol }) => symbol === first.symbol) ? first : { ...first, symbol: "" };
}

export const roleNamed = (name: string) =>
  Object.values(fields().processes)
    .flatMap(({ roles }) => roles)
    .find((role) => role.name === name);

/** The symbol of a calibrated force or torque, and its metric unit. */
export function calibrated(name: string): { symbol: string; unit: string } {
  const { symbol = sentenceCase(name), dimension = "force" } = roleNamed(name) ?? {};
  return { symbol, unit: fields().dimensions[dimension]?.metric.name ?? "" };
}

/** For a select: the words for each role of a process. */
export const roleChoices = (process: string): Record<string, string> =>
  Object.fromEntries(described(process).roles.map(({ name, label, symbol }) => [name, `${label} ${symbol}`]));

/** Turning needs the cutting force. For the others any one role is enough. */
export const areEnough = (roles: (string | undefined)[], process: string): boolean =>
  process === TURNING ? roles.includes("fc") : described(process).roles.some(({ name }) => roles.includes(name));

/** What `areEnough` asks for, in words. */
export const neededWords = (process: string): string =>
  process === TURNING
    ? "the cutting force"
    : described(process)
        .roles.map(({ symbol }) => symbol)
        .join(" or ");
