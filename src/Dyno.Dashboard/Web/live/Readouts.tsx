import { alarmed, linkLost, liveProcess, readout, status } from "../api/feed";
import { numberAt, type Readout } from "../api/types";
import { Figure } from "../quantities/Figure";
import { FC, FT, result, unitOf } from "../quantities/fields";
import { ABSENT, fixed } from "../quantities/numbers";
import { measuredKeys, perSampleKeys, TURNING } from "../quantities/processes";
import { shearSource } from "../quantities/words";

/** The smallest step worth showing, in Dyno's units. It fixes the decimals, so that they do not come and go. */
const STEPS: Record<string, number> = { force: 1, ratio: 0.01, power: 10, torque: 0.01 };

const OF_TURNING = [
  FC,
  FT,
  "mu",
  "power_w",
  "friction_force_n",
  "rake_normal_force_n",
  "shear_force_n",
  "shear_normal_force_n",
];

function whyNoShearAngle(values: Readout, hasChip: boolean): string {
  if (!values.cutting) return "Not cutting";
  return hasChip ? "Enter the feed" : "Enter the chip thickness";
}

/** What a value rests on. */
function basis(key: string, values: Readout): string {
  if (!values.cutting) return "";
  if (key === FT && values.thrust_is_resultant) return "Provisional · mean of resultants";
  return key.startsWith("shear_") ? `Provisional · ${shearSource(values.shear_angle_source)}` : "Provisional";
}

function whyAbsentWithRotatingTool(key: string, values: Readout): string {
  const measured = measuredKeys(liveProcess.value);
  if (measured.every((each) => numberAt(values.results, each) === null))
    return status.value?.problem ? "No forces: see Alarms" : "Finding the zero";
  if (measured.includes(key)) return "No channel";
  if (key !== "power_w") return "Needs two forces";
  return numberAt(values.results, "torque_n_m") === null ? "No torque channel" : "Enter the spindle speed";
}

export function whyAbsent(key: string): string {
  const [now, values] = [status.value, readout.value];
  if (linkLost.value || !values) return "No signal";
  if (liveProcess.value !== TURNING) return whyAbsentWithRotatingTool(key, values);
  if (numberAt(values.results, FC) === null) return now?.problem ? "No forces: see Alarms" : "Finding the zero";
  const given = (name: string) => numberAt(now?.details.conditions, name) !== null;
  if (result(key).dimension === "power") {
    if (!given("speed_m_min") && !(given("rpm") && given("diameter_mm")))
      return given("rpm") ? "Enter the diameter" : "Enter the cutting speed";
  } else if (numberAt(values.results, FT) === null) return "No thrust channel";
  else if (!given("rake_deg")) return "Enter the rake angle";
  else if (key.startsWith("shear_")) return whyNoShearAngle(values, given("chip_mm"));
  return values.cutting ? "No load on the rake face" : "Not cutting";
}

export function Readouts() {
  const [values, process] = [readout.value, liveProcess.value];
  const keys = process === TURNING ? OF_TURNING : perSampleKeys([process]);
  return (
    <section
      class={`panel figures readouts ${values?.cutting ? "cutting" : ""} ${alarmed.value ? "alarmed" : ""}`}
      aria-label="Live values"
      style={{ "--columns": Math.min(4, keys.length) }}
    >
      {keys.map((key) => {
        const field = result(key, process);
        const step = STEPS[field.dimension] ?? 1;
        const value = numberAt(values?.results, key);
        const { name: unit, size } = unitOf(field.dimension);
        const decimals = Math.max(0, Math.ceil(-Math.log10(step / size) - 1e-9));
        const shown = value === null ? ABSENT : fixed(value / size, decimals);
        const note = value === null || !values ? whyAbsent(key) : basis(key, values);
        return <Figure key={key} of={field} reading={{ value: shown, unit }} note={note} />;
      })}
    </section>
  );
}
