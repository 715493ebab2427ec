import { alarmed, linkLost, readout, status } from "../api/feed";
import { numberAt, type Readout } from "../api/types";
import { Figure } from "../quantities/Figure";
import { FC, FT, result, unitOf } from "../quantities/fields";
import { ABSENT, fixed } from "../quantities/numbers";
import { shearSource } from "../quantities/words";

/** The smallest step worth showing, in Dyno's units. It fixes the decimals, so that they do not come and go. */
const STEPS = {
  [FC]: 1,
  [FT]: 1,
  mu: 0.01,
  power_w: 10,
  friction_force_n: 1,
  rake_normal_force_n: 1,
  shear_force_n: 1,
  shear_normal_force_n: 1,
};

function whyNoShearAngle(values: Readout, hasChip: boolean): string {
  if (!values.cutting) return "Not cutting";
  return hasChip ? "Give the feed" : "No shear angle: give the chip";
}

/** What a value rests on. */
function basis(key: string, values: Readout): string {
  if (!values.cutting) return "";
  if (key === FT && values.thrust_is_resultant) return "Provisional · mean of resultants";
  return key.startsWith("shear_") ? `Provisional · ${shearSource(values.shear_angle_source)}` : "Provisional";
}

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
  else if (key.startsWith("shear_")) return whyNoShearAngle(values, given("chip_mm"));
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
        const note = value === null || !values ? whyAbsent(key) : basis(key, values);
        return <Figure key={key} of={key} reading={{ value: shown, unit }} note={note} />;
      })}
    </section>
  );
}
