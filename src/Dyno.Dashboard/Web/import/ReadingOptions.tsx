import { Options } from "../controls/Options";

/** As typed. The names are those of the API's OPTIONS. */
export type Typed = Partial<Record<"rate_hz" | "lowpass_hz" | "time_unit" | "decimal" | "zero", string>>;

const NUMBERS = [
  ["rate_hz", "Sample rate, Hz", "From the file"],
  ["lowpass_hz", "Low-pass, Hz", "Off"],
] as const;

const CHOICES = [
  ["time_unit", "Time column in", { "": "From the file", s: "Seconds", ms: "Milliseconds", us: "Microseconds" }],
  ["decimal", "Decimal mark", { "": "From the file", point: "Point", comma: "Comma" }],
  ["zero", "Zero", { "": "Automatic", none: "Leave as it is" }],
] as const;

/** @throws When a number is none, or could be read in two ways. */
export function optionsOf(typed: Typed): object {
  const options: Record<string, string | number> = Object.fromEntries(
    Object.entries(typed).filter(([, text]) => text.trim()),
  );
  for (const [name, label] of NUMBERS) {
    const text = typed[name]?.trim();
    if (!text) continue;
    if (!/^\d+([.,]\d+)?$/.test(text) || /^[1-9]\d{0,2},\d{3}$/.test(text))
      throw new Error(`${label} must be a plain number without separators, such as 2000.`);
    options[name] = Number(text.replace(",", "."));
  }
  return options;
}

export function ReadingOptions({ typed, onChange }: { typed: Typed; onChange: (typed: Typed) => void }) {
  return (
    <div class="reading">
      {NUMBERS.map(([name, label, hint]) => (
        <label key={name}>
          {label}
          <input
            type="text"
            inputMode="decimal"
            placeholder={hint}
            onChange={(event) => onChange({ ...typed, [name]: event.currentTarget.value })}
          />
        </label>
      ))}
      {CHOICES.map(([name, label, choices]) => (
        <label key={name}>
          {label}
          <select onChange={(event) => onChange({ ...typed, [name]: event.currentTarget.value })}>
            <Options of={choices} />
          </select>
        </label>
      ))}
    </div>
  );
}
