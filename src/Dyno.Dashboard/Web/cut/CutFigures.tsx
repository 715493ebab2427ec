import { type Cut, type Missing, numberAt } from "../api/types";
import { useResource } from "../api/useResource";
import { Figure } from "../quantities/Figure";
import { FC, FT, PHI } from "../quantities/fields";
import { readingOf } from "../quantities/numbers";
import { shearSource } from "../quantities/words";

/** Says, for a result's key, what would give that result. */
export function useReasons(cut: Cut): (key: string) => string {
  const { data } = useResource<Missing[]>(`/api/cuts/${cut.id}/missing`, cut.revision);
  return (key) => {
    if (!data) return "";
    return data.find(({ results }) => results.includes(key))?.page_message ?? "Not defined for this cut";
  };
}

/** A cut's main results, with their intervals. */
export function CutFigures({ cut, more = [] }: { cut: Cut; more?: string[] }) {
  const reason = useReasons(cut);
  const note = (key: string) => {
    if (numberAt(cut.results, key) === null) return reason(key);
    if (key === FT && cut.forces.ff && cut.forces.fp) return "of mean Ff, Fp";
    return key === PHI ? shearSource(cut.results.shear_angle_source) : "";
  };
  return (
    <div class="figures">
      {[FC, FT, "mu", PHI, "power_w", ...more].map((key) => (
        <Figure key={key} of={key} reading={readingOf(cut, key)} note={note(key)} />
      ))}
    </div>
  );
}
