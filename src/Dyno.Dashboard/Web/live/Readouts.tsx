import { alarmed, linkLost, readout, status } from "../api/feed";
import { numberAt } from "../api/types";
import { Figure } from "../quantities/Figure";
import { FC, FT, result, unitOf } from "../quantities/fields";
import { ABSENT, fixed } from "../quantities/numbers";

/** The smallest step worth showing, in Dyno's units. It fixes the decimals, so that they do not come and go. */
const STEPS = { [FC]: 1, [FT]: 1, mu: 0.01, power_w: 10 };

export function whyAbsent(key: string): string {
  const [now, values] = [status.value, readout.value];
  if (linkLost.value || !values) return "No signal";
  if (numberAt(values.results, FC) === null) return now?.problem ? "No forces: see Alarms" : "Finding the zero";
  const given = (name: string) => numberAt(now?.details.conditions, name) !== null;
  if (result(key).dimension === "power") {
    if (!given("speed_m_min") && !(given("rpm") && given("diameter_mm")))
      return given("rpm") ? "Give the diameter" : "Give the cutting speed";
  } else if (numberAt(values.results, FT) === null) return "No thrust channel";
  else if (!given("rake_deg")) return "Give the rake angle";
  return values.cutting ? "No load on the rake face" : "Not cutting";
}

export function Readouts() {
  const values = readout.value;
  return (
    <section
      class={`panel figures readouts ${values?.cutting ? "cutting" : ""} ${alarmed.value ? "alarmed" : ""}`}
      aria-label="Live values"
    >
      {Object.entries(STEPS).map(([key, step]) => {
        const value = numberAt(values?.results, key);
        const { name: unit, size } = unitOf(result(key).dimension);
        const decimals = Math.max(0, Math.ceil(-Math.log10(step / size) - 1e-9));
        const shown = value === null ? ABSENT : fixed(value / size, decimals);
        const note = value === null ? whyAbsent(key) : values?.cutting ? "Provisional" : "";
        return <Figure key={key} of={key} reading={{ value: shown, unit }} note={note} />;
      })}
    </section>
  );
}
