import type { Cut, Doubt, LeadingResult, Maybe, Problem } from "../api/types";

export interface PreviewColumn {
  column: number;
  name: string;
  unit: string | null;
  role: string | null;
  flipped: boolean;
  min: Maybe;
  max: Maybe;
  plot: { min: Maybe[]; max: Maybe[] } | null;
}

export interface Preview {
  format: string;
  samples: number;
  rate_hz: Maybe;
  columns: PreviewColumn[];
  rows: Maybe[][];
  first_lines: { line: string; meaning: string }[];
  map_guessed: boolean;
  axis: { unit: "s" | "row"; from: number; step: number };
  cuts: { start_s: number; end_s: number; cutting_force_n: Maybe; leading: LeadingResult | null }[] | null;
  doubtful: Doubt[];
  problems: Problem[];
}

/** How the last file of this shape was imported. */
export interface Recalled {
  shape: string | null;
  file: string | null;
  options: { map?: string; gains?: Record<string, number> } | null;
}

export interface Imported {
  recording: number;
  cuts: Cut[];
  problems: Problem[];
  already_stored: boolean;
  doubtful: Doubt[];
}
