import type { Maybe, Problem } from "../api/types";

export interface SeriesInfo {
  name: string;
  cuts: number;
  excluded: number;
  with_chip: number;
  processes: string[];
  simulated: boolean;
}

export interface Coefficient {
  key: string;
  symbol: string;
  label: string;
  unit: string;
  value: Maybe;
  u95: Maybe;
}

export interface Axis {
  label: string;
  unit: string;
  logarithmic?: boolean;
}

export interface CurvePoint {
  x: number;
  y: number;
  low?: Maybe;
  high?: Maybe;
}

export interface PlottedPoint {
  label: string;
  cut: Maybe;
  x: number;
  y: number;
  residual?: number;
  outlier?: boolean;
}

export interface FitPlot {
  key: string;
  x: Axis;
  y: Axis;
  points: PlottedPoint[];
  curves: { label: string; points: CurvePoint[] }[];
  r_squared: Maybe;
}

export interface Fit {
  kind: string;
  formula: string;
  points: number;
  coefficients: Coefficient[];
  plots: FitPlot[];
  range: Record<string, { min: number; max: number }>;
  models: { model: string; points: number; mean_error_deg: Maybe; rms_error_deg: Maybe }[];
  left_out: { label: string; cut: Maybe; reason: string }[];
  problems: Problem[];
}

export interface WearPoint {
  cut: number;
  cutting_time_s: number;
  cutting_force_n: number;
  thrust_force_n: Maybe;
  cutting_rise: number;
  thrust_rise: Maybe;
  rise: number;
  flank_wear_mm: Maybe;
}

export interface ToolWear {
  tool: string | null;
  cutting_time_s: number;
  trends: { points: WearPoint[]; cutting_symbol: string; thrust_symbol: string | null }[];
  tool_life_min: Maybe;
}

export interface Predicted {
  value: number;
  low: Maybe;
  high: Maybe;
}

export const PREDICTED_LOADS = [
  "cutting_force_n",
  "thrust_force_n",
  "feed_force_n",
  "feed_normal_force_n",
  "axial_force_n",
  "torque_n_m",
] as const;

export const PREDICTED = [...PREDICTED_LOADS, "power_w", "specific_energy_j_mm3"] as const;

export interface Revolution {
  angle_deg: number[];
  forces: Record<string, number[]>;
  torque_n_m: number[];
  peaks_n: Record<string, number>;
  peak_torque_n_m: number;
}

export type Prediction = Partial<Record<(typeof PREDICTED)[number], Predicted | null>> & {
  revolution?: Revolution;
  extrapolated: boolean;
  problems: Problem[];
};

export interface Expectation {
  prediction: Prediction | null;
  cause: Problem | null;
}
