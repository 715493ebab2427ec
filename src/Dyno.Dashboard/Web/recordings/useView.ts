import type { CutTimes, RecordingInfo } from "../api/types";
import { extentOf } from "../corrections/corrections";
import { type Span, zoomed } from "../plots/traces";
import { keptWithin, type Zoom } from "../plots/zoom";
import { numberParam, setParams } from "../shell/address";

const NEWEST_S = 30;

export const wholeOf = ({ start_s, duration_s, rate_hz }: RecordingInfo): Span => [
  start_s,
  start_s + Math.max(duration_s, 1 / rate_hz),
];

/**
 * The stretch in view, kept in the address as `from` and `to`. One that reaches the end of a growing recording is kept
 * as `last`, its length, so that it follows.
 */
export function useView(info: RecordingInfo, cut?: CutTimes): Zoom {
  const whole = wholeOf(info);
  const within = (span: Span) => keptWithin(span, whole, info.rate_hz);
  const newest = (seconds: number) => within([whole[1] - seconds, whole[1]]);
  const growing = info.state === "recording";

  const show = (asked: Span | null) => {
    const [from, to] = within(asked ?? whole);
    const reachesEnd = to >= whole[1] - 1e-6;
    if (reachesEnd && from <= whole[0] + 1e-6) setParams({ from: null, to: null, last: null });
    else if (reachesEnd && growing) setParams({ from: null, to: null, last: Number((to - from).toFixed(7)) });
    else setParams({ from, to, last: null });
  };
  const [from, to, last] = [numberParam("from"), numberParam("to"), numberParam("last")];
  const presets = [{ label: "All", span: within(whole) }];
  if (cut) presets.push({ label: `Cut ${cut.id}`, span: within(zoomed(extentOf(cut), 1.5)) });
  if (growing && info.duration_s > NEWEST_S) presets.push({ label: `Last ${NEWEST_S} s`, span: newest(NEWEST_S) });
  return {
    span: from !== null && to !== null && from < to ? within([from, to]) : last ? newest(last) : within(whole),
    show,
    presets,
  };
}
