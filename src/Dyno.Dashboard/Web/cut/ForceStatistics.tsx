import "./channels.css";
import type { Cut } from "../api/types";
import { Panel } from "../controls/Panel";
import { penOf, unitOf } from "../quantities/fields";
import { Sym } from "../quantities/Marks";
import { significant } from "../quantities/numbers";
import { described, processOf } from "../quantities/processes";

const PARTS = [
  ["Mean", "mean_n"],
  ["Min", "min_n"],
  ["Max", "max_n"],
  ["SD", "deviation_n"],
] as const;

/** Each measured force and torque over the steady window. A rotating tool's peaks lie far from its means. */
export function ForceStatistics({ cut }: { cut: Cut }) {
  return (
    <Panel title="In the steady window">
      <div class="padded">
        <table class="channel-results">
          <thead>
            <tr>
              <td />
              {PARTS.map(([heading]) => (
                <th key={heading} class="number">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {described(processOf(cut)).roles.map(({ name, symbol, label, dimension, result }) => {
              const [force, unit] = [cut.forces[name], unitOf(dimension)];
              return (
                force && (
                  <tr key={name}>
                    <th scope="row" title={label}>
                      <Sym symbol={symbol} colour={penOf(result ?? "").colour} /> <span class="faint">{unit.name}</span>
                    </th>
                    {PARTS.map(([, part]) => (
                      <td key={part} class="number">
                        {significant(force[part] / unit.size, 3)}
                      </td>
                    ))}
                  </tr>
                )
              );
            })}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}
