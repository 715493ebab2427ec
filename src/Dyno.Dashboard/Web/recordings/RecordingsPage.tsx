import "./recordings.css";
import { cutsVersion, status } from "../api/feed";
import type { RecordingInfo } from "../api/types";
import { useResource } from "../api/useResource";
import { Empty } from "../controls/Panel";
import { ImportButton } from "../import/ImportButton";
import { count, counted, moment, plain } from "../quantities/numbers";
import { param, setParams } from "../shell/address";
import { RecordingTags } from "./RecordingTags";
import { useTicks } from "./useTicks";
import { lengthWords } from "./words";

const MOST_ROWS = 500;

function Row({ info, cuts }: { info: RecordingInfo; cuts?: number }) {
  return (
    <tr>
      <td class="number faint">{info.id}</td>
      <td class="source">
        <a href={`/recordings/${info.id}`}>{info.source}</a>
      </td>
      <td>{moment(info.started)}</td>
      <td class="number">{lengthWords(info.duration_s)}</td>
      <td class="number">{plain(info.rate_hz, 5)} Hz</td>
      <td class="number">{info.channels.length}</td>
      <td class="number">{cuts === 0 ? <span class="tag warn">None</span> : cuts && count(cuts)}</td>
      <td>
        <span class="row wrap">
          <RecordingTags info={info} />
        </span>
      </td>
    </tr>
  );
}

export function RecordingsPage() {
  const version = `${cutsVersion.value}.${useTicks(status.value?.state === "streaming", 5000)}`;
  const { data, error } = useResource<RecordingInfo[]>("/api/recordings", version);
  const { data: counts } = useResource<Record<number, number>>("/api/recordings/cut-counts", version);
  const search = param("search") ?? "";
  const found = (data ?? []).filter(({ source }) => source.toLowerCase().includes(search.toLowerCase())).reverse();
  return (
    <div class="stack recordings">
      <header class="row">
        <input
          type="search"
          aria-label="Search"
          placeholder="Search by file or port"
          value={search}
          onInput={(event) => setParams({ search: event.currentTarget.value })}
        />
        <span class="push" />
        <ImportButton />
      </header>
      <section class="panel" aria-label="Recordings">
        <div class="scroller">
          {!data ? (
            <Empty title={error ?? "Loading the recordings…"} failed={!!error} />
          ) : found.length === 0 ? (
            <Empty title={data.length > 0 ? "No recording matches" : "No recordings yet"}>
              <p>Drop a recorded file here to import it.</p>
            </Empty>
          ) : (
            <table>
              <thead>
                <tr>
                  <th class="number">No.</th>
                  <th>File or port</th>
                  <th>Started</th>
                  <th class="number">Length</th>
                  <th class="number">Rate</th>
                  <th class="number">Channels</th>
                  <th class="number">Cuts</th>
                  <th>Notes</th>
                </tr>
              </thead>
              <tbody>
                {found.slice(0, MOST_ROWS).map((info) => (
                  <Row key={info.id} info={info} cuts={counts && (counts[info.id] ?? 0)} />
                ))}
              </tbody>
            </table>
          )}
        </div>
        <footer>
          {counted(found.length, "recording")}
          {found.length > MOST_ROWS && `. The newest ${MOST_ROWS} are shown; search for the others.`}
        </footer>
      </section>
    </div>
  );
}
