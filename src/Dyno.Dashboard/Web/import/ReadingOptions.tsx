import { Options } from "../controls/Options";
import { TextField } from "./TextField";

/** As typed. The names are those of the API's OPTIONS. */
export type Typed = Partial<
  Record<
    "process" | "rate_hz" | "lowpass_hz" | "time_unit" | "decimal" | "zero" | "sheet" | "encoding" | "missing" | "line",
    string
  >
>;

const NUMBERS = [
  ["rate_hz", "Sample rate, Hz", "From the file"],
  ["lowpass_hz", "Low-pass, Hz", "Off"],
] as const;

const TEXTS = [
  ["sheet", "Sheet or group", "Automatic"],
  ["encoding", "Encoding", "From the file"],
  ["line", "Line pattern", "F=(?<fc>\\S+)"],
  ["missing", "Missing-value codes", "For example -999; 9999"],
] as const;

const CHOICES = [
  [
    "time_unit",
    "Time column in",
    {
      "": "From the file",
      s: "Seconds",
      ms: "Milliseconds",
      us: "Microseconds",
      ns: "Nanoseconds",
      min: "Minutes",
      h: "Hours",
    },
  ],
  ["decimal", "Decimal mark", { "": "From the file", point: "Point", comma: "Comma" }],
  ["zero", "Zero", { "": "Automatic", none: "Do not zero" }],
] as const;

/** @throws When it is no number, or could be read in two ways. */
export function numberOf(text: string, label: string): number {
  if (!/^\d+([.,]\d+)?(e[-+]?\d+)?$/i.test(text) || /^[1-9]\d{0,2},\d{3}$/.test(text))
    throw new Error(`${label} must be a plain number without separators or a sign, such as 2000.`);
  return Number(text.replace(",", "."));
}

export function optionsOf(typed: Typed): object {
  const options: Record<string, string | number> = Object.fromEntries(
    Object.entries(typed).filter(([, text]) => text.trim()),
  );
  for (const [name, label] of NUMBERS) {
    const text = typed[name]?.trim();
    if (text) options[name] = numberOf(text, label);
  }
  return options;
}

export function ReadingOptions({ typed, onChange }: { typed: Typed; onChange: (typed: Typed) => void }) {
  return (
    <div class="reading">
      {[...NUMBERS, ...TEXTS].map(([name, label, hint]) => (
        <label key={name} for={`reading-${name}`}>
          {label}
          <TextField
            id={`reading-${name}`}
            text={typed[name] ?? ""}
            placeholder={hint}
            onChange={(text) => onChange({ ...typed, [name]: text })}
          />
        </label>
      ))}
      {CHOICES.map(([name, label, choices]) => (
        <label key={name}>
          {label}
          <select
            value={typed[name] ?? ""}
            onChange={(event) => onChange({ ...typed, [name]: event.currentTarget.value })}
          >
            <Options of={choices} />
          </select>
        </label>
      ))}
    </div>
  );
}
