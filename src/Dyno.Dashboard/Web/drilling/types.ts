import type { Cut } from "../api/types";

export interface TrendLine {
  from: number;
  to: number;
  per_mm: number | null;
}

export type Load = "thrust_n" | "torque_n_m";

export type DepthPoint = Record<Load, number | null> & { drilled_s: number; depth_mm: number | null };

export interface HolePlace {
  number: number;
  peck: number;
  pecks: number;
  decided_by: string;
  reason: string;
  depth_mm: number | null;
  trend: Record<Load, TrendLine | null> | null;
}

export interface Drilling {
  entry_s: number | null;
  full_from_s: number | null;
  full_to_s: number | null;
  breakthrough_s: number | null;
  pecks: number;
  hole: HolePlace | null;
}

export type HoleChoice = "auto" | "new" | "same";

export type DrillingCut = Cut & { drilling?: Drilling; hole_given?: HoleChoice };

export interface Hole {
  number: number;
  cuts: number[];
  profile: { cut: number; at: DepthPoint }[];
}
