import type { Maybe, Problem } from "../api/types";

/** A column of the source, or without a number a force of the calibration. */
export interface RigColumn {
  reference: string;
  column: number | null;
  name: string;
  unit: string | null;
  trace: Maybe[];
  role: string | null;
  flipped: boolean;
  feeds: string[];
}

export interface Rig {
  process: string;
  port: string | null;
  baud: number | null;
  protocol: string | null;
  send_on_start: string | null;
  send_on_stop: string | null;
  page_device: string | null;
  problems: Problem[];
  cause: Problem | null;
  progress: string | null;
  time_unit: string | null;
  columns: RigColumn[];
  last_rejected: { bytes: number; text: string; hex: string } | null;
  file: string;
  saved: boolean;
}

export interface PortChoices {
  ports: { name: string; device: string | null; stable_name: string | null }[];
  bauds: number[];
  protocols: string[];
}

export interface FittedForce {
  force: { name: string; gains: Record<string, number>; offset_n: number };
  full_scale_n: number;
  residuals_n: number[];
  linearity_percent: Maybe;
  cross_talk_percent: Maybe;
  gain_u95_percent: Maybe;
}

export interface CalibrationState {
  active: boolean;
  channels: string[];
  points: { load_n: Record<string, number>; readings: number[]; steady: boolean }[];
  fit: string;
  forces: FittedForce[];
  saved: boolean;
  problems: Problem[];
  cause: Problem | null;
}
