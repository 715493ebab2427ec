import type { LeadingResult, Maybe, Problem, TimeSpan } from "../api/types";

export interface ChannelLine extends Record<"min" | "mean" | "max", Maybe[]> {
  name: string;
  unit: string | null;
  role: string | null;
  zero: Maybe[] | null;
}

export interface ChannelPlot {
  time_s: number[];
  gap: boolean[];
  single_samples: boolean;
  approximate: string | null;
  channels: ChannelLine[];
}

/** A channel or a calibrated force that can take a role. */
export interface ForceSource {
  reference: string;
  name: string;
  unit: string | null;
  calibrated: boolean;
  role: string | null;
  flipped: boolean;
  gain: number;
}

export interface Overview {
  sources: ForceSource[];
  air: TimeSpan[];
  problems: Problem[];
}

interface Stretch {
  id: number;
  start_s: number;
  end_s: number;
}

/** What a new detection changes. */
export interface Outcome {
  applied: boolean;
  added: TimeSpan[];
  removed: Stretch[];
  changed: (Stretch & {
    cutting_force_n_before: Maybe;
    cutting_force_n: Maybe;
    leading_before?: LeadingResult;
    leading?: LeadingResult;
  })[];
  kept: number[];
}
