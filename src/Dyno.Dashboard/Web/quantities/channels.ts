import type { Channel, Cut, Maybe } from "../api/types";
import { type Reading, reading } from "./numbers";

/** Stands before a channel's name in a key, so that no name can be taken for a result. */
export const CHANNEL = "channel:";

export const channelOf = (cut: Cut, name: string): Channel | undefined =>
  cut.channels.find((channel) => channel.name === name);

/** In the channel's own unit, whichever system is shown. */
export const ownReading = ({ name, unit }: Channel, value: Maybe, halfWidth: Maybe = null): Reading => ({
  ...reading({ key: name, symbol: "", label: name, dimension: "ratio" }, value, halfWidth),
  unit: unit ?? "",
});

export const meanOf = (channel: Channel): Reading => ownReading(channel, channel.mean, channel.u95);

/** Four digits, or fewer where the interval allows no more. */
export function briefMean(channel: Channel): string {
  const full = meanOf(channel).value;
  const short = ownReading(channel, channel.mean).value;
  return short.length < full.length ? short : full;
}

/** Each name and unit once: two files may give one name different units. */
export function channelsOf(cuts: Cut[]): Pick<Channel, "name" | "unit">[] {
  const all = cuts.flatMap((cut) => cut.channels);
  return [...new Map(all.map(({ name, unit }) => [JSON.stringify([name, unit]), { name, unit }])).values()];
}
