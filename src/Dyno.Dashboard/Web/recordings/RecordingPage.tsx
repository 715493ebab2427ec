import "./recordings.css";
import { useEffect, useState } from "preact/hooks";
import { get } from "../api/client";
import { cutsVersion } from "../api/feed";
import type { Recording } from "../api/types";
import { useResource } from "../api/useResource";
import { useKeys } from "../controls/hooks";
import { Menu } from "../controls/Menu";
import { Empty } from "../controls/Panel";
import { ExportLinks } from "../cuts/ExportLinks";
import { panned, zoomed } from "../plots/traces";
import { moment, plain } from "../quantities/numbers";
import { Channels } from "./Channels";
import { CutPanel } from "./CutPanel";
import { Loads, loadsOf } from "./Loads";
import { MarkPanel } from "./MarkPanel";
import { RecordingTags } from "./RecordingTags";
import { SettingsPanel } from "./SettingsPanel";
import type { Outcome, Overview } from "./types";
import { useEditor } from "./useEditor";
import { useTicks } from "./useTicks";
import { useView } from "./useView";
import { lengthWords } from "./words";

const FOLLOW_MS = 1000;

interface Loaded {
  recording: Recording;
  overview: Overview;
  version: string;
}

function Heading({
  recording: { recording: info, cuts },
  onSettings,
}: {
  recording: Recording;
  onSettings: () => void;
}) {
  return (
    <header class="row whole">
      <h1>Recording {info.id}</h1>
      <span class="faint facts">
        <b>{info.source}</b> · {moment(info.started)} · {lengthWords(info.duration_s)} at {plain(info.rate_hz, 5)} Hz
      </span>
      <RecordingTags info={info} />
      <span class="push" />
      {cuts.length > 0 && (
        <a class="button" href={`/cuts?recording=${info.id}`}>
          Table of cuts
        </a>
      )}
      <Menu label="Export">
        <ExportLinks label="Raw channels" params={{ recording: info.id, raw: true }} />
      </Menu>
      <button type="button" onClick={onSettings}>
        Settings
      </button>
    </header>
  );
}

function Workbench({ recording, overview, version }: Loaded) {
  const editor = useEditor(recording, version);
  const zoom = useView(recording.recording, editor.chosen);
  const [inSettings, setInSettings] = useState(() => !overview.sources.some(({ role }) => role));
  const [preview, setPreview] = useState<Outcome | null>(null);
  const showSettings = (open: boolean) => {
    setInSettings(open);
    setPreview(null);
    if (open) editor.choose(null);
  };
  // What is clicked or marked on the plot needs the place of the settings.
  useEffect(() => {
    if (editor.marked || editor.chosen) showSettings(false);
  }, [editor.marked, editor.chosen?.id]);

  const loads = loadsOf(recording, editor, zoom);
  const place = loads.findLastIndex(({ chosen }) => chosen);
  const zoomIn = () => zoom.show(zoomed(zoom.span, 1 / 3));
  useKeys({
    "+": zoomIn,
    "=": zoomIn,
    "-": () => zoom.show(zoomed(zoom.span, 3)),
    0: () => zoom.show(null),
    arrowleft: () => zoom.show(panned(zoom.span, -0.4)),
    arrowright: () => zoom.show(panned(zoom.span, 0.4)),
    n: () => loads[place + 1]?.go(),
    p: () => loads[place < 0 ? loads.length - 1 : place - 1]?.go(),
    a: editor.add,
    s: editor.split,
    m: editor.merge,
    delete: editor.remove,
    escape: () => (editor.marked ? editor.mark(null) : editor.choose(null)),
  });
  return (
    <div class="recording">
      <div class="stack whole">
        <Heading recording={recording} onSettings={() => showSettings(!inSettings)} />
        {overview.problems.map(({ code, page_message }) => (
          <p key={page_message} class="note warn" role="status">
            {page_message}{" "}
            {code === "no-cut" && "Check the roles and signs under Settings, or drag over a load to add it."}
          </p>
        ))}
      </div>
      <Channels {...{ recording, overview, zoom, editor, preview, version }} />
      <aside class="stack">
        {inSettings ? (
          <SettingsPanel
            key={JSON.stringify([recording.settings, recording.recording.rate_hz])}
            {...{ recording, preview }}
            sources={overview.sources}
            onPreview={setPreview}
            onClose={() => showSettings(false)}
          />
        ) : (
          <>
            <MarkPanel cuts={recording.cuts} {...{ editor, zoom }} />
            {editor.cut && <CutPanel key={editor.cut.id} cut={editor.cut} editor={editor} />}
            <Loads loads={loads} view={zoom.span} />
          </>
        )}
      </aside>
    </div>
  );
}

export function RecordingPage({ id }: { id: string }) {
  const [growing, setGrowing] = useState(false);
  const version = `${cutsVersion.value}.${useTicks(growing, FOLLOW_MS)}`;
  const { data, error } = useResource<Loaded>(
    `/api/recordings/${encodeURIComponent(id)}`,
    version,
    async (url, signal) => {
      const [recording, overview] = await Promise.all([
        get<Recording>(url, signal),
        get<Overview>(`${url}/overview`, signal),
      ]);
      return { recording, overview, version };
    },
  );
  const state = data?.recording.recording.state;
  useEffect(() => setGrowing(state === "recording"), [state]);
  if (data) return <Workbench {...data} />;
  if (!error) return <Empty title={`Loading recording ${id}…`} />;
  return (
    <Empty title={`Recording ${id} cannot be shown`} failed>
      <p>{error}</p>
      <a class="button" href="/recordings">
        Open the list of recordings
      </a>
    </Empty>
  );
}
