import { send } from "../api/client";
import { cutsVersion } from "../api/feed";
import type { Cut, TimeSpan } from "../api/types";
import type { Span } from "../plots/traces";

/** The stretches of a cut that a person can set, under their names in the API. */
export type Part = "span" | "window" | "zero_span";

export const timeSpan = ([from_s, to_s]: Span): TimeSpan => ({ from_s, to_s });

export const spanOf = ({ from_s, to_s }: TimeSpan): Span => [from_s, to_s];

export const extentOf = ({ start_s, end_s }: { start_s: number; end_s: number }): Span => [start_s, end_s];

/** Sends a change, and has every view load its cuts again. */
export async function correct<T>(method: "POST" | "PATCH", url: string, body: object): Promise<T> {
  const answer = await send<T>(method, url, body);
  cutsVersion.value++;
  return answer;
}

export const addCut = (recording: number, span: Span): Promise<Cut> =>
  correct("POST", `/api/recordings/${recording}/cuts`, { span: timeSpan(span) });

export const splitCut = (id: number, at_s: number): Promise<Cut[]> =>
  correct("POST", `/api/cuts/${id}/split`, { at_s });

export const mergeCuts = (ids: number[]): Promise<Cut> => correct("POST", "/api/cuts/merge", { ids });

export const deleteCuts = (ids: number[]): Promise<void> => correct("POST", "/api/cuts/delete", { ids });
