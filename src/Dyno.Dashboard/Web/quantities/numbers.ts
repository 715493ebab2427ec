import { type Cut, type LeadingResult, type Maybe, numberAt, type Quantity } from "../api/types";
import { FC, result, unitOf } from "./fields";

export const ABSENT = "–";

/** With a true minus sign, and none on a value that rounds to zero. */
export function fixed(value: number, decimals: number): string {
  const digits = Math.abs(value).toFixed(decimals);
  return value < 0 && Number(digits) !== 0 ? `−${digits}` : digits;
}

export const decimalsFor = (value: number, digits: number): number =>
  value === 0 ? 0 : Math.min(12, Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value)))));

/** Rounds to significant digits, but keeps every digit before the point. */
export const significant = (value: Maybe | undefined, digits = 4): string =>
  value == null || !Number.isFinite(value) ? ABSENT : fixed(value, decimalsFor(value, digits));

/** As people would type it: no trailing zeros. */
export const plain = (value: number, digits = 6): string => String(Number(value.toPrecision(digits)));

export const count = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, "\u202f");

export const counted = (value: number, noun: string): string => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

export const withUnit = (number: string, unit: string): string =>
  number === ABSENT || unit === "" ? number : unit === "°" ? number + unit : `${number} ${unit}`;

export interface Reading {
  value: string;
  /** The half-width of the 95 % interval. */
  interval?: string;
  unit: string;
}

/** In the shown unit. A half-width gets two digits and its value the same decimal place, as a paper gives them. */
export function reading({ dimension }: Quantity, value: Maybe, halfWidth: Maybe = null): Reading {
  const { name: unit, size } = unitOf(dimension);
  if (value === null) return { value: ABSENT, unit };
  if (halfWidth === null || halfWidth / size < 1e-9) return { value: significant(value / size), unit };
  const decimals = decimalsFor(halfWidth / size, 2);
  return { value: fixed(value / size, decimals), interval: fixed(halfWidth / size, decimals), unit };
}

export const readingOf = (cut: Cut, key: string): Reading =>
  reading(result(key), numberAt(cut.results, key), numberAt(cut.u95, key));

/** For a column of values without their intervals: four digits, or fewer where the interval allows no more. */
export function briefly(cut: Cut, key: string): string {
  const [value, full] = [numberAt(cut.results, key), readingOf(cut, key).value];
  const short = reading(result(key), value).value;
  return short.length < full.length ? short : full;
}

/** The one result by which a cut is recognised: its symbol, and its value in words. */
export function leadingWords(cuttingForce: Maybe, leading?: LeadingResult | null): [symbol: string, value: string] {
  const field = result(leading?.key ?? FC);
  return [leading?.symbol ?? field.symbol, spoken(reading(field, leading?.value ?? cuttingForce))];
}

export const spoken = ({ value, interval, unit }: Reading): string =>
  withUnit(interval ? `${value} ± ${interval}` : value, unit);

const two = (value: number) => String(value).padStart(2, "0");

export const timeOfDay = (date: Date): string =>
  [date.getHours(), date.getMinutes(), date.getSeconds()].map(two).join(":");

/** Local time, year first, which reads the same in every country. */
export function moment(iso: string | null): string {
  if (!iso) return ABSENT;
  const date = new Date(iso);
  return `${date.getFullYear()}-${two(date.getMonth() + 1)}-${two(date.getDate())} ${timeOfDay(date)}`;
}
