import { Options } from "../controls/Options";
import { described } from "../quantities/processes";
import type { SourceDraft } from "./settings";

/** One word and the symbol, for the column is narrow. */
const WORDS: Record<string, string> = { ffn: "Normal", torque: "Torque" };

const choices = (process: string) => ({
  "": "None",
  ...Object.fromEntries(
    described(process).roles.map(({ name, label, symbol }) => [
      name,
      `${WORDS[name] ?? label.split(" ")[0]} ${symbol}`,
    ]),
  ),
});

/** The role, sign and gain of each channel. A role that is given to one channel leaves the other. */
export function Roles({
  process,
  sources,
  onChange,
}: {
  process: string;
  sources: SourceDraft[];
  onChange: (sources: SourceDraft[]) => void;
}) {
  const change = (changed: SourceDraft, to: Partial<SourceDraft>) =>
    onChange(
      sources.map((source) => {
        if (source === changed) return { ...source, ...to };
        return to.role && source.role === to.role ? { ...source, role: null, flipped: false } : source;
      }),
    );
  return (
    <table class="roles">
      <thead>
        <tr>
          <th>Channel</th>
          <th>Role</th>
          <th>Flip</th>
          <th class="number">Gain</th>
        </tr>
      </thead>
      <tbody>
        {sources.map((source) => (
          <tr key={source.reference}>
            <td>
              {source.name} <span class="faint">{source.calibrated ? "calibrated" : source.unit}</span>
            </td>
            <td>
              <select
                aria-label={`Role of ${source.name}`}
                value={source.role ?? ""}
                onChange={(event) => change(source, { role: event.currentTarget.value || null })}
              >
                <Options of={choices(process)} />
              </select>
            </td>
            <td>
              <input
                type="checkbox"
                aria-label={`Flip the sign of ${source.name}`}
                disabled={!source.role}
                checked={source.flipped}
                onChange={() => change(source, { flipped: !source.flipped })}
              />
            </td>
            <td>
              {!source.calibrated && (
                <input
                  type="text"
                  aria-label={`Gain of ${source.name}`}
                  value={source.gain}
                  onInput={(event) => change(source, { gain: event.currentTarget.value })}
                />
              )}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
