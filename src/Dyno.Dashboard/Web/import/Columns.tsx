import { Options } from "../controls/Options";
import { ABSENT, plain } from "../quantities/numbers";
import { ColumnPlot, PlotAxis } from "./ColumnPlot";
import { clash, columnRoles, isForce, type Use, type Uses } from "./choices";
import { TextField } from "./TextField";
import type { Preview } from "./types";

const SHOWN_ROWS = 4;

interface Props {
  preview: Preview;
  process: string;
  uses: Uses;
  showsCuts: boolean;
  onChange: (uses: Uses) => void;
}

/** Each column's plot, beside the choice of its role, sign and gain. */
export function Columns({ preview, process, uses, showsCuts, onChange }: Props) {
  const assign = (column: number, use: Use) =>
    onChange({
      ...Object.fromEntries(Object.entries(uses).filter(([, other]) => !clash(use.role, other?.role))),
      [column]: isForce(use.role) ? use : { role: use.role, flipped: false },
    });
  const firstValues = (index: number) =>
    preview.rows
      .slice(0, SHOWN_ROWS)
      .map((row) => (row[index] == null ? ABSENT : plain(row[index])))
      .join(", ");
  return (
    <table class="columns">
      <thead>
        <tr>
          <th>Column</th>
          <th class="wide">
            <PlotAxis preview={preview} />
          </th>
          <th>Role</th>
          <th>Sign</th>
          <th title="Multiplies the column's values, for example by newtons per volt">Gain</th>
        </tr>
      </thead>
      <tbody>
        {preview.columns.map((described, index) => {
          const { column, unit, plot } = described;
          const name = described.name || `ch${column}`;
          const use = uses[column] ?? { role: "", flipped: false };
          return (
            <tr key={column} data-role={use.role}>
              <th scope="row">
                {name} <span class="faint">{unit}</span>
              </th>
              <td>
                {plot ? (
                  <ColumnPlot {...{ preview, showsCuts }} column={described} flipped={use.flipped} />
                ) : (
                  <span class="faint first-values">{firstValues(index)}, …</span>
                )}
              </td>
              <td>
                <select
                  aria-label={`Role of ${name}`}
                  value={use.role}
                  onChange={(event) => assign(column, { ...use, role: event.currentTarget.value })}
                >
                  <Options of={columnRoles(process)} />
                </select>
              </td>
              <td>
                {isForce(use.role) && (
                  <label>
                    <input
                      type="checkbox"
                      aria-label={`Flip the sign of ${name}`}
                      checked={use.flipped}
                      onChange={() => assign(column, { ...use, flipped: !use.flipped })}
                    />{" "}
                    Flip
                  </label>
                )}
              </td>
              <td>
                {isForce(use.role) && (
                  <TextField
                    label={`Gain of ${name}`}
                    placeholder="1"
                    text={use.gain ?? ""}
                    onChange={(gain) => assign(column, { ...use, gain })}
                  />
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
