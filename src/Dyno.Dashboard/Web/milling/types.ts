export type ForcesByRole = Record<string, number[] | undefined>;

export interface Milled {
  rpm: number | null;
  revolutions: number;
  aligned: boolean;
  lag_deg: number | null;
  profile: { angle_deg: number[]; forces: ForcesByRole } | null;
  tooth_peaks_n: number[];
}

export interface Predicted {
  forces: ForcesByRole;
  note: string;
}
