import { type Cut, numberAt } from "../api/types";
import { penOf, result } from "../quantities/fields";
import { Swatch } from "../quantities/Marks";
import { fixed, readingOf, spoken } from "../quantities/numbers";

const PARTS = ["shear_power_w", "friction_power_w"];

/** P = Ps + Pf, as one bar. */
export function PowerSplit({ cut }: { cut: Cut }) {
  const total = numberAt(cut.results, "power_w");
  const parts = PARTS.flatMap((key) => {
    const power = numberAt(cut.results, key);
    return total && power !== null ? [{ key, percent: (100 * power) / total }] : [];
  });
  if (parts.length < PARTS.length)
    return (
      <footer class="power-split faint">
        Enter the rake angle and the speed to see how the power divides between shear and friction.
      </footer>
    );
  return (
    <footer class="power-split">
      <div class="bar">
        {parts.map(({ key, percent }) => (
          <span key={key} style={{ flex: Math.max(0, percent), background: `var(--${penOf(key).colour})` }} />
        ))}
      </div>
      {parts.map(({ key, percent }) => (
        <p key={key} class="row">
          <Swatch {...penOf(key)} />
          {result(key).label}
          <span class="push faint">{spoken(readingOf(cut, key))}</span>
          <b>{fixed(percent, 0)} %</b>
        </p>
      ))}
    </footer>
  );
}
