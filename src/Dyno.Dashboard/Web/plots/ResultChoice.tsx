import { fields } from "../quantities/fields";

/** The key asked for, if it is a result that exists for every sample. */
export const perSample = (key: string | null, otherwise: string): string =>
  fields().results.find((field) => field.per_sample && field.key === key)?.key ?? otherwise;

/** A plot's heading that chooses what it shows. */
export function ResultChoice({ value, onChange }: { value: string; onChange: (key: string) => void }) {
  return (
    <select aria-label="Plotted result" value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      {fields()
        .results.filter((field) => field.per_sample)
        .map(({ key, label }) => (
          <option key={key} value={key}>
            {label}
          </option>
        ))}
    </select>
  );
}
