import { fixed, plain } from "../quantities/numbers";
import { calibrated } from "../quantities/processes";
import { Scatter } from "../series/Scatter";
import type { CalibrationState, FittedForce } from "./types";

const signed = (value: number) => `${value < 0 ? "−" : "+"} ${plain(Math.abs(value))}`;

function formulaOf({ force }: FittedForce): string {
  const terms = Object.entries(force.gains).map(([channel, gain]) => `${signed(gain)} × ${channel}`);
  const { symbol, unit } = calibrated(force.name);
  return `${symbol} = ${terms.join(" ").replace(/^\+ /, "")} ${signed(force.offset_n)} ${unit}`;
}

function qualityOf({ linearity_percent, cross_talk_percent, gain_u95_percent }: FittedForce): string {
  const figures = [
    ["Linearity", linearity_percent],
    ["Remaining cross-talk", cross_talk_percent],
    ["Gain ±", gain_u95_percent],
  ] as const;
  return figures.flatMap(([label, value]) => (value === null ? [] : [`${label} ${fixed(value, 2)} %`])).join(" · ");
}

/** One force as calibrated against its known loads, over the residuals. */
export function CalibrationLine({ fit, points }: { fit: FittedForce; points: CalibrationState["points"] }) {
  const { name } = fit.force;
  const { symbol, unit } = calibrated(name);
  const colour = name === "fc" ? "cutting" : "thrust";
  const dots = points.map(({ load_n, steady }, i) => {
    const x = load_n[name] ?? 0;
    const residual = fit.residuals_n[i] ?? 0;
    return { label: `point ${i + 1}`, cut: null, x, y: x + residual, residual, outlier: !steady, colour };
  });
  const loads = dots.map(({ x }) => x);
  const ends = [Math.min(...loads), Math.max(...loads)].map((x) => ({ x, y: x }));
  return (
    <div class="calibration-line">
      <Scatter
        subject="Calibration"
        x={{ label: "Known load", unit, logarithmic: false }}
        y={{ label: `Calibrated ${symbol}`, unit, logarithmic: false }}
        lines={[{ label: "Fitted line", colour, points: ends }]}
        dots={dots}
      />
      <p>{formulaOf(fit)}</p>
      <p class="faint">{qualityOf(fit)}</p>
    </div>
  );
}
