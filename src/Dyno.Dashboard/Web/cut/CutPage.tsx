import "./cut.css";
import { cutsVersion } from "../api/feed";
import type { Cut, Recording, Spectrum } from "../api/types";
import { useResource } from "../api/useResource";
import { Icon, IconButton } from "../controls/Icon";
import { Menu } from "../controls/Menu";
import { Empty, Panel } from "../controls/Panel";
import { deleteCuts } from "../corrections/corrections";
import { FlagNotes } from "../corrections/FlagNotes";
import { OriginTag } from "../corrections/OriginTag";
import { ExportLinks } from "../cuts/ExportLinks";
import { DetailsForm, usualConditions } from "../details/DetailsForm";
import { changeOf, doubtAbout, editCut, shownText } from "../details/details";
import { HolePanel } from "../drilling/HolePanel";
import { Revolution } from "../milling/Revolution";
import { SpectrumPlot } from "../plots/SpectrumPlot";
import { DoubtfulLoads } from "../quantities/DoubtfulLoads";
import { FT } from "../quantities/fields";
import { moment } from "../quantities/numbers";
import { processOf, TURNING } from "../quantities/processes";
import { sentenceCase, subjectOf } from "../quantities/words";
import { go } from "../shell/address";
import { unitSystem } from "../shell/preferences";
import { toast, toastFailure } from "../shell/toast";
import { Channels, TwoMeans } from "./Channels";
import { CutFigures } from "./CutFigures";
import { ForceStatistics } from "./ForceStatistics";
import { Remarks } from "./Remarks";
import { Results, Unknowns } from "./Results";
import { Signal } from "./Signal";
import { plottedKey } from "./useChosen";

function Heading({ cut, recording }: { cut: Cut; recording: Recording }) {
  const place = recording.cuts.findIndex(({ id }) => id === cut.id);
  const step = (icon: "left" | "right", label: string, other?: { id: number }) => (
    <IconButton
      icon={icon}
      label={`${label} cut of this recording`}
      disabled={!other}
      onClick={() => go(`/cuts/${other?.id}`)}
    />
  );
  const remove = () => {
    // Leaves first, so that this view never asks for a cut that is gone.
    go(`/recordings/${cut.recording}`);
    deleteCuts([cut.id]).then(() => toast(`Cut ${cut.id} was deleted. Use Undo to restore it.`), toastFailure);
  };
  return (
    <header class="row whole">
      {step("left", "Previous", recording.cuts[place - 1])}
      <h1>Cut {cut.id}</h1>
      {step("right", "Next", recording.cuts[place + 1])}
      {cut.simulated && <span class="stamp">Simulated data</span>}
      {processOf(cut) !== TURNING && <span class="tag">{sentenceCase(processOf(cut))}</span>}
      <OriginTag cut={cut} />
      <span class="faint clip">
        {moment(cut.started)} ·{" "}
        <a href={`/cuts?recording=${cut.recording}`} title="The cuts of this recording">
          {recording.recording.source}
        </a>
      </span>
      <div class="row push actions">
        <label class="button" title="Exclude this cut from fits">
          <input
            type="checkbox"
            checked={cut.excluded}
            onChange={() => editCut(cut.id, { excluded: !cut.excluded }).catch(toastFailure)}
          />
          Excluded
        </label>
        <a
          class="button"
          href={`/recordings/${cut.recording}?cut=${cut.id}`}
          title="See it in its recording, and move, split or merge it"
        >
          Show in recording
        </a>
        <button type="button" onClick={remove}>
          Delete
        </button>
        <a class="button" href={`/compare?ids=${cut.id}`}>
          Compare
        </a>
        <Menu label="Export">
          <ExportLinks label="Results per sample" params={{ cut: cut.id }} />
          <ExportLinks label="Raw channels" params={{ cut: cut.id, raw: true }} />
        </Menu>
        <a
          class="button primary"
          href={`/api/cuts/${cut.id}/report?units=${unitSystem.value}`}
          target="_blank"
          rel="noopener"
        >
          <Icon name="report" />
          Report
        </a>
      </div>
    </header>
  );
}

function SteadySpectrum({ cut }: { cut: Cut }) {
  const { data, error } = useResource<Spectrum>(`/api/cuts/${cut.id}/spectrum`, cut.revision);
  return (
    <SpectrumPlot
      spectrum={data}
      process={processOf(cut)}
      subject={subjectOf(cut)}
      absent={error ?? "Loading…"}
      figure={{ kind: "spectrum", params: { cut: cut.id } }}
    />
  );
}

export function CutPage({ id }: { id: string }) {
  const { data: cut, error } = useResource<Cut>(`/api/cuts/${encodeURIComponent(id)}`, cutsVersion.value);
  const stored = useResource<Recording>(cut ? `/api/recordings/${cut.recording}` : null, cutsVersion.value);
  const [recording, problem] = [stored.data, error ?? stored.error];
  if (problem) {
    return (
      <Empty title={`Cut ${id} cannot be shown`} failed>
        <p>{problem}</p>
        <a class="button" href="/cuts">
          Open the list of cuts
        </a>
      </Empty>
    );
  }
  if (!cut || !recording) return <Empty title={`Loading cut ${id}…`} />;
  const process = processOf(cut);
  const turns = process === TURNING;
  return (
    <div class="cut">
      <Heading cut={cut} recording={recording} />
      <FlagNotes cut={cut} />
      <section class="panel whole" aria-label="Main results">
        <CutFigures cut={cut} more={["specific_energy_j_mm3"]} />
      </section>
      {!turns && <Remarks cut={cut} />}
      <TwoMeans cut={cut} keys={[FT, plottedKey(cut)]} />
      <Signal cut={cut} recording={recording} />
      {!turns && (
        <div class="pair beside">
          <SteadySpectrum cut={cut} />
          <ForceStatistics cut={cut} />
        </div>
      )}
      <Panel title="Conditions" class="conditions">
        <div class="padded">
          <DetailsForm
            processes={[process]}
            first={["chip", ...usualConditions([process])]}
            text={(detail) => shownText(cut, detail)}
            question={(detail) => doubtAbout(cut, detail)?.page_message}
            save={(detail, typed) => editCut(cut.id, changeOf(detail, typed))}
          />
        </div>
      </Panel>
      {cut.milling && <Revolution cut={cut} milled={cut.milling} />}
      <div class="whole below">
        <div class="stack">
          <HolePanel cut={cut} />
          <Channels cut={cut} />
          <Results cut={cut} />
        </div>
        <div class="stack">
          {turns && <SteadySpectrum cut={cut} />}
          <Unknowns cut={cut} />
          {recording.recording.doubtful.length > 0 && (
            <Panel title="Loads of this recording that may be cuts">
              <div class="padded">
                <DoubtfulLoads recording={cut.recording} doubts={recording.recording.doubtful} />
              </div>
            </Panel>
          )}
        </div>
      </div>
    </div>
  );
}
