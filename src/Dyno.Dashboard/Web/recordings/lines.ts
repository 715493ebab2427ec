import type { Maybe } from "../api/types";
import type { Trace } from "../plots/traces";
import { unitOf } from "../quantities/fields";
import { roleNamed } from "../quantities/processes";
import type { ChannelLine, ChannelPlot } from "./types";

const ROLE_COLOURS: Record<string, string> = {
  fc: "cutting",
  ft: "thrust",
  ff: "thrust",
  fp: "friction",
  ffn: "cutting",
  torque: "shear",
};
const OTHER_COLOURS = ["cut-2", "cut-4", "cut-5", "cut-3", "cut-7", "cut-6", "cut-1", "cut-8"];

/** The lines of one axis. */
export interface Group {
  key: string;
  title: string;
  unit: string;
  traces: Trace[];
}

export function labelOf({ name, role }: ChannelLine, raw: boolean): string {
  if (!role) return name;
  const symbol = roleNamed(role)?.symbol ?? role;
  if (name.toLowerCase() === role) return symbol;
  return raw ? `${name} (${symbol})` : `${symbol} (${name})`;
}

function tracesOf(plot: ChannelPlot, line: ChannelLine, label: string, colour: string, size: number): Trace[] {
  const shown = (values: Maybe[]) => (size === 1 ? values : values.map((value) => value && value / size));
  const x = plot.time_s;
  // A point with a gap among its samples keeps its band, and breaks the line.
  const y = shown(line.mean).map((value, i) => (plot.gap[i] ? null : value));
  const trace: Trace = { label, colour, x, y, band: [shown(line.min), shown(line.max)], dots: plot.single_samples };
  return line.zero
    ? [trace, { label: `${label} zero`, colour, dashed: true, unlisted: true, x, y: line.zero }]
    : [trace];
}

/** One group for each unit. Zeroed forces are in the shown unit, and stand apart from what is not zeroed. */
export function groupsOf(plot: ChannelPlot, raw: boolean, hidden: string[]): Group[] {
  const groups = new Map<string, Group>();
  let others = 0;
  const forcesFirst = [...plot.channels].sort((a, b) => Number(!a.role) - Number(!b.role));
  for (const line of forcesFirst) {
    const colour = ROLE_COLOURS[line.role ?? ""] ?? OTHER_COLOURS[others++ % OTHER_COLOURS.length] ?? "ink";
    if (hidden.includes(line.name)) continue;
    const dimension = raw ? undefined : roleNamed(line.role ?? "")?.dimension;
    const { name: unit, size } = dimension ? unitOf(dimension) : { name: line.unit ?? "", size: 1 };
    const title =
      dimension === "force" ? "Forces" : dimension ? "Torque" : raw ? "Raw channels" : "Other channels, raw";
    // Two channels without a unit need not measure the same kind of thing.
    const key = [title, unit, unit || line.role ? "" : line.name].join();
    const group = groups.get(key) ?? { key, title, unit, traces: [] };
    groups.set(key, group);
    group.traces.push(...tracesOf(plot, line, labelOf(line, raw), colour, size));
  }
  const y = plot.gap.map((gap) => (gap ? null : 0));
  for (const { title, traces } of groups.values())
    if (title === "Forces" || title === "Torque")
      traces.push({ label: "Zero", colour: "soft", dashed: true, unlisted: true, guide: true, x: plot.time_s, y });
  return [...groups.values()];
}
