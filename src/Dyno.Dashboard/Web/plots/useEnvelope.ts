import type { Envelope } from "../api/types";
import { type Resource, useResource } from "../api/useResource";
import { useSettled } from "../controls/hooks";
import { withParams } from "../shell/address";
import type { Span } from "./traces";

/** About a point for each pixel of a plot, which takes up to two thirds of the window. */
export function plotUrl(recording: number, [from, to]: Span, raw = false, of: "plot" | "channels" = "plot"): string {
  const pixels = Math.min(4000, Math.max(400, Math.round((innerWidth * devicePixelRatio) / 150) * 100));
  return withParams(`/api/recordings/${recording}/${of}`, { from, to, pixels, raw });
}

/** Null fetches nothing. */
export const useEnvelope = (url: string | null, version = 0): Resource<Envelope> =>
  useResource(useSettled(url, 60), version);
