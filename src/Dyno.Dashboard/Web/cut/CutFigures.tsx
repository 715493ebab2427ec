import { type Cut, type Missing, numberAt } from "../api/types";
import { useResource } from "../api/useResource";
import { Figure } from "../quantities/Figure";
import { FC, FT, PHI, result } from "../quantities/fields";
import { readingOf } from "../quantities/numbers";
import { described, measuredKeys, processOf, TURNING } from "../quantities/processes";
import { shearSource } from "../quantities/words";

/** For a result that the server gives no reason for. */
function lastReason(key: string, process: string): string {
  if (process !== TURNING && measuredKeys(process).includes(key)) return "Not measured";
  const isMinor =
    process !== TURNING && !described(process).headline.includes(key) && result(key).dimension !== "force";
  return isMinor ? "Needs more conditions" : "Not defined for this cut";
}

/** Says, for a result's key, what would give that result. */
export function useReasons(cut: Cut): (key: string) => string {
  const { data } = useResource<Missing[]>(`/api/cuts/${cut.id}/missing`, cut.revision);
  return (key) => {
    const stated = cut.absent?.[key];
    if (stated) return stated.replace(/\.$/, "");
    if (!data) return "";
    return data.find(({ results }) => results.includes(key))?.page_message ?? lastReason(key, processOf(cut));
  };
}

/** A cut's main results, with their intervals. */
export function CutFigures({ cut, more = [] }: { cut: Cut; more?: string[] }) {
  const reason = useReasons(cut);
  const process = processOf(cut);
  const keys = process === TURNING ? [FC, FT, "mu", PHI, "power_w"] : described(process).headline;
  const note = (key: string) => {
    if (cut.absent?.[key]) return "Cannot be calculated for this cut";
    if (numberAt(cut.results, key) === null) return reason(key);
    if (process === TURNING && key === FT && cut.forces.ff && cut.forces.fp) return "from mean Ff and Fp";
    return key === PHI ? shearSource(cut.results.shear_angle_source) : "";
  };
  return (
    <div class="figures">
      {[...new Set([...keys, ...more])].map((key) => (
        <Figure key={key} of={result(key, process)} reading={readingOf(cut, key)} note={note(key)} />
      ))}
    </div>
  );
}
