import type { Milled } from "../milling/types";

/** The shapes of docs/api.md, as far as the page reads them. Numbers are in Dyno's own units. */

export type Maybe = number | null;
export type Values = Record<string, Maybe | undefined>;

/** The fields of conditions and results that are words; `numberAt` reads the others. */
type Named<Key extends string> = Record<string, Maybe | string | undefined> & Partial<Record<Key, string | null>>;

export function numberAt(values: Record<string, unknown> | undefined, key: string): Maybe {
  const value = values?.[key];
  return typeof value === "number" ? value : null;
}

export interface Details {
  conditions: Named<"shear_model" | "process" | "direction">;
  uncertainty: Record<string, { value: number; percent: boolean }>;
  series: string | null;
  material: string | null;
  tool: string | null;
  flank_wear_mm: Maybe;
  chip_type: string | null;
  notes: string | null;
  excluded: boolean;
}

/** An error, a warning or a hint. `page_message` names fields, where the server's other sentences name options. */
export interface Problem {
  code: string;
  setting: string | null;
  settings: string[];
  page_message: string;
}

/** A measured channel over a cut's steady window, in its own unit. */
export interface Channel extends Record<"mean" | "u95" | "min" | "max" | "deviation" | "zero", Maybe> {
  name: string;
  unit: string | null;
  spikes: number;
}

export interface Cut extends Details {
  milling?: Milled;
  id: number;
  recording: number;
  revision: number;
  started: string | null;
  simulated: boolean;
  start_s: number;
  end_s: number;
  steady_start_s: number;
  steady_end_s: number;
  origin: "detected" | "edited" | "added";
  span_given: boolean;
  window_given: boolean;
  /** Where a person said that the tool was in air. */
  zero_span: TimeSpan | null;
  steady_samples: number;
  air_up_to_n: number;
  results: Named<"shear_angle_source">;
  u95: Values;
  /** By role. The values of a torque are in N·m. */
  forces: Record<string, Record<"mean_n" | "deviation_n" | "min_n" | "max_n", number> | undefined>;
  /** Why a result cannot be known, by its key. */
  absent?: Record<string, string | undefined>;
  channels: Channel[];
  source: string | null;
  flags: string[];
  dismissed_flags: string[];
  problems: Problem[];
}

export interface TimeSpan {
  from_s: number;
  to_s: number;
}

export type Changes = Record<string, string | string[] | boolean | null | TimeSpan>;

/** A result whose samples do not average to the cut's value. */
export interface Means {
  key: string;
  mean_of_samples: number;
}

export interface Missing {
  results: string[];
  page_message: string;
}

export interface Status {
  state: "connecting" | "streaming" | "silent" | "disconnected";
  mode: "none" | "port" | "simulator" | "replay";
  process: string;
  samples: number;
  rejected_frames: number;
  lost_samples: number;
  gaps: number;
  message: string;
  source: string;
  simulated: boolean;
  rate_hz: Maybe;
  cutting: boolean;
  calibrating: boolean;
  problem: string | null;
  cause: Problem | null;
  port_cause: Problem | null;
  missing: string[];
  queues: Record<string, number>;
  influx: {
    connected: boolean;
    last_error: string | null;
    cause: Problem | null;
    backlog: Record<string, number>;
  } | null;
  plan: { rows: number; row: Maybe; values: Record<string, string | null> | null } | null;
  disk: { warning: string | null } | null;
  store: { folder: string; displaced: string | null; damage: string | null } | null;
  details: Details;
}

export interface Readout {
  cutting: boolean;
  results: Values;
  rake_deg: Maybe;
  shear_angle_deg: Maybe;
  shear_angle_source: string | null;
  thrust_is_resultant: boolean;
}

export interface Unit {
  name: string;
  /** In Dyno's own unit: shown = value / size. */
  size: number;
}

export interface Quantity {
  key: string;
  symbol: string;
  label: string;
  dimension: string;
}

export interface Process {
  conditions: string[];
  usual_conditions: string[];
  directions: string[];
  roles: (Omit<Quantity, "key"> & { name: string; result: string | null })[];
  results: (Quantity & { per_sample: boolean })[];
  headline: string[];
}

/** Stands for a cut that has no cutting force. */
export interface LeadingResult {
  key: string;
  symbol: string;
  value: number;
}

export interface Fields {
  processes: Record<string, Process>;
  conditions: { name: string; key: string; label: string; dimension: string }[];
  results: (Quantity & { per_sample: boolean })[];
  dimensions: Record<string, Record<"metric" | "imperial", Unit>>;
  shear_models: string[];
  chip_types: string[];
  upload_limit_bytes: number;
}

export interface Envelope {
  time_s: number[];
  gap: boolean[];
  columns: Record<string, Record<"min" | "mean" | "max", Maybe[]> | undefined>;
  single_samples?: boolean;
  approximate?: string | null;
}

export interface Spectrum {
  hz: number[];
  fc: number[] | null;
  ft: number[] | null;
  /** By result key, in place of `fc` and `ft` outside turning. */
  columns: Record<string, number[]> | null;
  tooth_passing_hz: number[];
  peak: { hz: number; amplitude_n: number } | null;
  harmonics_hz: number[];
  usable_hz: Maybe;
}

export type Facet = { value: string; count: number }[];

export interface Facets {
  total: number;
  series: Facet;
  materials: Facet;
  tools: Facet;
  flags: Facet;
}

/** A load that may be a cut. */
export interface Doubt {
  start_s: number;
  end_s: number;
  peak_n: number;
  reason: string;
}

export interface RecordingInfo {
  id: number;
  source: string;
  started: string;
  state: "recording" | "complete" | "interrupted";
  simulated: boolean;
  rate_hz: number;
  start_s: number;
  duration_s: number;
  gaps: number;
  channels: { name: string }[];
  doubtful: Doubt[];
}

export type CutTimes = Pick<Cut, "id" | "start_s" | "end_s" | "steady_start_s" | "steady_end_s">;

export interface Recording {
  recording: RecordingInfo;
  settings: {
    map: string | null;
    time_unit: string | null;
    rate_hz: Maybe;
    zero: "auto" | "none";
    detect: "auto" | "manual";
    lowpass_hz: Maybe;
    threshold_n: Maybe;
    window: TimeSpan | null;
    details: Details;
  };
  gaps: TimeSpan[];
  cuts: CutTimes[];
}
