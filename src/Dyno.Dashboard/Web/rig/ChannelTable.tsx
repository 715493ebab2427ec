import { clash, columnRoles, isForce } from "../import/choices";
import { ABSENT, decimalsFor, fixed } from "../quantities/numbers";
import { swingOf, Trace } from "./Trace";
import type { RigColumn } from "./types";

/** By a column's reference. */
export type Uses = Record<string, { role: string; flipped: boolean } | undefined>;

/** Each channel as it moves, beside the choice of its role and sign. Without `onChange` they cannot be changed. */
export function ChannelTable({
  process,
  columns,
  uses,
  onChange,
}: {
  process: string;
  columns: RigColumn[];
  uses: Uses;
  onChange?: (uses: Uses) => void;
}) {
  const assign = (reference: string, role: string, flipped: boolean) =>
    onChange?.({
      ...Object.fromEntries(Object.entries(uses).filter(([, use]) => !clash(role, use?.role))),
      [reference]: { role, flipped },
    });
  return (
    <table class={columns.filter(({ trace }) => trace.length > 0).length > 4 ? "channels" : "channels few"}>
      <thead>
        <tr>
          <th>Channel</th>
          <th class="wide">Last 10 s</th>
          <th class="number">Now</th>
          <th class="number">Range</th>
          <th>Role</th>
          <th>Sign</th>
        </tr>
      </thead>
      <tbody>
        {columns.map(({ reference, column, name, unit, trace, feeds, role: present }) => {
          const { role = "", flipped = false } = uses[reference] ?? {};
          const peers = columns.filter((other) => other.unit === unit).map((other) => other.trace);
          const span = Math.max(...peers.map(swingOf));
          const decimals = Math.min(6, decimalsFor(Math.max(span, ...trace.map((value) => Math.abs(value ?? 0))), 4));
          const now = trace.at(-1);
          // A channel that is calibrated would lose its calibration by taking a force's role itself.
          const fits = (offered: string) =>
            offered === "" || offered === present || (column === null ? isForce(offered) : feeds.length === 0);
          const label = column === null ? `calibrated ${name}` : name;
          return (
            <tr key={reference} data-role={role}>
              <th scope="row">
                <span class="faint">{column}</span> {name} <span class="faint">{unit}</span>{" "}
                {column === null && <span class="tag">Calibrated</span>}
              </th>
              <td>{trace.length > 0 && <Trace trace={trace} span={span} />}</td>
              <td class="number now">{now == null ? ABSENT : fixed(now, decimals)}</td>
              <td class="number faint">{trace.length > 0 ? fixed(swingOf(trace), decimals) : ABSENT}</td>
              <td>
                <select
                  aria-label={`Role of ${label}`}
                  disabled={!onChange}
                  value={role}
                  onChange={(event) =>
                    assign(reference, event.currentTarget.value, flipped && isForce(event.currentTarget.value))
                  }
                >
                  {Object.entries(columnRoles(process))
                    .filter(([value]) => fits(value))
                    .map(([value, words]) => (
                      <option key={value} value={value}>
                        {value === "" && feeds.length > 0 ? `Calibrated into ${feeds.join(", ")}` : words}
                      </option>
                    ))}
                </select>
              </td>
              <td>
                {isForce(role) && (
                  <label>
                    <input
                      type="checkbox"
                      aria-label={`Flip the sign of ${label}`}
                      disabled={!onChange}
                      checked={flipped}
                      onChange={() => assign(reference, role, !flipped)}
                    />{" "}
                    Flip
                  </label>
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
