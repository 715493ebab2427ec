import type { Cut } from "../api/types";
import { CHANNEL } from "../quantities/channels";
import { fields } from "../quantities/fields";

const channelKeys = (cut?: Cut): string[] => cut?.channels.map(({ name }) => CHANNEL + name) ?? [];

/** The key asked for, if it is a result that exists for every sample or a channel of the cut. */
export const perSample = (key: string | null, otherwise: string, cut?: Cut): string =>
  fields().results.find((field) => field.per_sample && field.key === key)?.key ??
  channelKeys(cut).find((known) => known === key) ??
  otherwise;

/** A plot's heading that chooses what it shows. With a cut, its channels are offered too. */
export function ResultChoice({ value, cut, onChange }: { value: string; cut?: Cut; onChange: (key: string) => void }) {
  return (
    <select aria-label="Plotted result" value={value} onChange={(event) => onChange(event.currentTarget.value)}>
      {fields()
        .results.filter((field) => field.per_sample)
        .map(({ key, label }) => (
          <option key={key} value={key}>
            {label}
          </option>
        ))}
      {cut && (
        <optgroup label="Channels">
          {channelKeys(cut).map((key) => (
            <option key={key} value={key}>
              {key.slice(CHANNEL.length)}
            </option>
          ))}
        </optgroup>
      )}
    </select>
  );
}
