import type { Cut, Envelope, Maybe } from "../api/types";
import { CHANNEL, channelOf } from "../quantities/channels";
import { result, unitOf } from "../quantities/fields";
import type { Span } from "./traces";
import { plotUrl } from "./useEnvelope";

type Part = "min" | "mean" | "max";

export interface RawChannels extends Omit<Envelope, "columns"> {
  channels: ({ name: string; zero: Maybe[] | null } & Record<Part, Maybe[]>)[];
}

export const isChannel = (key: string): boolean => key.startsWith(CHANNEL);

export const channelsUrl = (recording: number, span: Span): string =>
  plotUrl(recording, span, true).replace("/plot?", "/channels?");

/** What a plot of a result or a channel is called, and its unit. */
export function plotted(key: string, cut?: Cut): { title: string; unit: string } {
  if (!isChannel(key)) return { title: result(key).label, unit: unitOf(result(key).dimension).name };
  const name = key.slice(CHANNEL.length);
  return { title: name, unit: (cut && channelOf(cut, name)?.unit) ?? "" };
}

/** The cut's channels under their keys, each less the zero that its result has. */
export function zeroedEnvelope(raw: RawChannels, cut: Cut): Envelope {
  const measured = raw.channels.filter(({ name }) => name !== "saturated");
  const columns: Envelope["columns"] = {};
  for (const [place, { name, zero }] of cut.channels.entries()) {
    const line = measured[place];
    if (!line) continue;
    const less = (part: Part) =>
      line[part].map((value, i) => (value === null || zero === null ? value : value - (line.zero?.[i] ?? zero)));
    columns[CHANNEL + name] = { min: less("min"), mean: less("mean"), max: less("max") };
  }
  return { ...raw, columns };
}
