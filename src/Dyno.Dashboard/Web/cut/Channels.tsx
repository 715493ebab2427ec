import "./channels.css";
import { type Channel, type Cut, type Means, numberAt } from "../api/types";
import { useResource } from "../api/useResource";
import { Panel } from "../controls/Panel";
import { meanOf } from "../quantities/channels";
import { result } from "../quantities/fields";
import { Sym } from "../quantities/Marks";
import { ABSENT, counted, reading, significant, spoken } from "../quantities/numbers";

function remarks({ mean, zero, spikes }: Channel): string {
  if (mean === null) return "No values in the window";
  const zeroed = zero === null ? "Not zeroed" : "Zeroed";
  return spikes > 0 ? `${zeroed}, ${counted(spikes, "spike")} left out` : zeroed;
}

/** Every measured channel over the steady window. */
export function Channels({ cut }: { cut: Cut }) {
  return (
    <Panel title="Channels" tools={<span class="faint clip">in the units and signs of the source</span>}>
      <div class="padded">
        <table class="channel-results">
          <thead>
            <tr>
              <th>Channel</th>
              {["Mean", "± 95 %", "Min", "Max", "Std. deviation"].map((heading) => (
                <th key={heading} class="number">
                  {heading}
                </th>
              ))}
              <th>Unit</th>
              <th>Remarks</th>
            </tr>
          </thead>
          <tbody>
            {cut.channels.map((channel) => (
              <tr key={channel.name}>
                <th scope="row">{channel.name}</th>
                <td class="number mean">{meanOf(channel).value}</td>
                <td class="number">{meanOf(channel).interval ?? ABSENT}</td>
                <td class="number">{significant(channel.min)}</td>
                <td class="number">{significant(channel.max)}</td>
                <td class="number">{significant(channel.deviation, 3)}</td>
                <td>{channel.unit}</td>
                <td class="faint">{remarks(channel)}</td>
              </tr>
            ))}
          </tbody>
        </table>
        {cut.channels.length === 0 && <p class="faint">The samples of this cut can no longer be read.</p>}
      </div>
    </Panel>
  );
}

/** Labels both numbers where a plotted line does not lie at the cut's result. `keys` are the plotted results. */
export function TwoMeans({ cut, keys }: { cut: Cut; keys: string[] }) {
  const { data = [] } = useResource<Means[]>(`/api/cuts/${cut.id}/two-means`, cut.revision);
  const shown = data.filter(({ key }) => keys.includes(key));
  if (shown.length === 0) return null;
  return (
    <p class="note whole two-means" role="note">
      <strong>Two averages.</strong>{" "}
      {shown.map(({ key, mean_of_samples: plotted }) => (
        <span key={key}>
          <Sym symbol={result(key).symbol} /> is {spoken(reading(result(key), numberAt(cut.results, key)))} from the
          mean forces, and {spoken(reading(result(key), plotted))} as the mean of the plotted samples.{" "}
        </span>
      ))}
      They differ because the forces fluctuate. Results and fits use the first.
    </p>
  );
}
