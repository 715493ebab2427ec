import { IconButton } from "../controls/Icon";
import { ABSENT, fixed, plain } from "../quantities/numbers";
import { calibrated } from "../quantities/processes";
import type { CalibrationState } from "./types";

function loadWords(loads: Record<string, number>): string {
  const applied = Object.entries(loads).filter(([, load]) => load !== 0);
  return (
    applied
      .map(([force, load]) => `${calibrated(force).symbol} ${plain(load, 5)} ${calibrated(force).unit}`)
      .join(", ") || "None"
  );
}

/** Each point's load and readings, and how far it lies from the fit. */
export function CalibrationPoints({
  state,
  onRemove,
}: {
  state: CalibrationState;
  onRemove: (number: number) => void;
}) {
  const { channels, points, forces } = state;
  return (
    <div class="points">
      <table aria-label="Points">
        <thead>
          <tr>
            <th>Point</th>
            <th>Load</th>
            {channels.map((name, c) => (
              <th key={c} class="number">
                {name}
              </th>
            ))}
            {forces.map(({ force }) => (
              <th key={force.name} class="number">
                Residual {calibrated(force.name).symbol}, {calibrated(force.name).unit}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {points.map(({ load_n, readings, steady }, i) => (
            <tr key={i}>
              <th scope="row">
                {i + 1} {!steady && <span class="tag warn">Not steady</span>}
              </th>
              <td>{loadWords(load_n)}</td>
              {readings.map((value, c) => (
                <td key={c} class="number">
                  {plain(value)}
                </td>
              ))}
              {forces.map(({ force, residuals_n }) => (
                <td key={force.name} class="number">
                  {residuals_n[i] === undefined ? ABSENT : fixed(residuals_n[i], 2)}
                </td>
              ))}
              <td class="number">
                <IconButton icon="close" label={`Remove point ${i + 1}`} onClick={() => onRemove(i + 1)} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
