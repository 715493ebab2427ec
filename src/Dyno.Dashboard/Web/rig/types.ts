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
  port: string | null;
  baud: number | null;
  protocol: string | null;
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
