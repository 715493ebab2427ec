import type { Preview } from "../api/types";
import { Options } from "../controls/Options";
import { ABSENT, plain } from "../quantities/numbers";

export type Roles = Record<number, { role: string; flipped: boolean } | undefined>;

export const ROLES = {
  "": "Not used",
  fc: "Cutting force Fc",
  ft: "Thrust force Ft",
  ff: "Feed force Ff",
  fp: "Passive force Fp",
  time: "Time",
  counter: "Sample counter",
};
const SHOWN_ROWS = 4;

export const rolesOf = ({ columns }: Preview): Roles =>
  Object.fromEntries(columns.map(({ column, role, flipped }) => [column, role ? { role, flipped } : undefined]));

/** As `--map` takes it. */
export const mapOf = (roles: Roles): string =>
  Object.entries(roles)
    .flatMap(([column, use]) => (use?.role ? [`${use.role}=${use.flipped ? "-" : ""}${column}`] : []))
    .join();

/** The file's first rows, under a choice of what each column is. */
export function Columns({
  preview: { columns, rows },
  roles,
  onChange,
}: {
  preview: Preview;
  roles: Roles;
  onChange: (roles: Roles) => void;
}) {
  const assign = (column: number, role: string, flipped: boolean) =>
    onChange({
      ...Object.fromEntries(Object.entries(roles).filter(([, use]) => use?.role !== role)),
      [column]: { role, flipped },
    });
  const numbers = [
    ...rows.slice(0, SHOWN_ROWS).map((row, i) => [`Row ${i + 1}`, row] as const),
    ["Least", columns.map(({ min }) => min)] as const,
    ["Greatest", columns.map(({ max }) => max)] as const,
  ];
  return (
    <div class="scroller columns">
      <table>
        <thead>
          <tr>
            <td />
            {columns.map(({ column, name, unit }) => {
              const { role = "", flipped = false } = roles[column] ?? {};
              return (
                <th key={column} class="number">
                  <p>
                    {name} <span class="faint">{unit}</span>
                  </p>
                  <select
                    aria-label={`Role of ${name}`}
                    value={role}
                    onChange={(event) => assign(column, event.currentTarget.value, false)}
                  >
                    <Options of={ROLES} />
                  </select>
                  <label class={role.startsWith("f") ? "faint" : "unseen"}>
                    Flip the sign{" "}
                    <input type="checkbox" checked={flipped} onChange={() => assign(column, role, !flipped)} />
                  </label>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {numbers.map(([label, values]) => (
            <tr key={label}>
              <th class="faint">{label}</th>
              {columns.map(({ column }, i) => (
                <td key={column} class={roles[column]?.role ? "number" : "number faint"}>
                  {values[i] == null ? ABSENT : plain(values[i])}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
