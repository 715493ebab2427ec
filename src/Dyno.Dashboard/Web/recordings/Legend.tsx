import { BAND_OPACITY, type Shade } from "../plots/chart";
import { Swatch } from "../quantities/Marks";

/** How each kind of stretch is drawn. A steady window lies on top of its cut. */
export const GROUNDS = {
  cut: { label: "Cut", colour: "focus", opacity: 0.04, banded: true },
  steady: { label: "Steady window", colour: "focus", opacity: 0.09, banded: false },
  air: { label: "Air", colour: "good", opacity: 0, banded: true },
  doubt: { label: "Doubtful load", colour: "warn", opacity: 0.1, banded: true },
  gap: { label: "Gap", colour: "bad", opacity: 0.25, banded: true },
  marked: { label: "Marked", colour: "staged", opacity: 0.2, banded: false },
} satisfies Record<string, Omit<Shade, "span">>;

export function Legend({ zeroLine }: { zeroLine: boolean }) {
  return (
    <ul class="row wrap grounds" aria-label="Legend">
      {Object.values(GROUNDS).map((ground) => {
        const tint = (opacity: number) => `color-mix(in srgb, var(--${ground.colour}) ${100 * opacity}%, var(--panel))`;
        const top = tint(ground.opacity + (ground.banded ? BAND_OPACITY : 0));
        const background = `linear-gradient(${top} 55%, ${tint(ground.opacity)} 0)`;
        return (
          <li key={ground.label} class="row key">
            <span class="ground" style={{ background }} />
            {ground.label}
          </li>
        );
      })}
      {zeroLine && (
        <li class="row key">
          <Swatch colour="soft" dashed />
          Zero line
        </li>
      )}
    </ul>
  );
}
