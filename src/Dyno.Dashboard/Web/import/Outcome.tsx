import { DoubtfulLoads } from "../quantities/DoubtfulLoads";
import { counted } from "../quantities/numbers";
import { processOf, TURNING } from "../quantities/processes";
import { withParams } from "../shell/address";
import { Notes } from "./Notes";
import type { Imported } from "./types";

export interface Stored {
  file: File;
  imported: Imported;
}

export const recordingPage = ({ recording }: Imported) => `/recordings/${recording}`;

/** The most useful place to go next. */
function nextStep(stored: Stored[]): { href: string; label: string } | undefined {
  const [first] = stored;
  const cuts = stored.flatMap(({ imported }) => imported.cuts);
  const [cut] = cuts;
  if (!first) return undefined;
  if (!cut) return { href: recordingPage(first.imported), label: "Show the recording" };
  if (cuts.length === 1) return { href: `/cuts/${cut.id}`, label: `Open cut ${cut.id}` };
  if (stored.length === 1) return { href: `/cuts?recording=${first.imported.recording}`, label: "Show its cuts" };
  return { href: "/cuts", label: "Show the cuts" };
}

/** What each file gave, and where to go from here. */
export function Outcome({ stored, onClose }: { stored: Stored[]; onClose: () => void }) {
  const inSeries = stored.flatMap(({ imported }) => imported.cuts).find((cut) => cut.series);
  const series = inSeries?.series;
  const next = nextStep(stored);
  return (
    <>
      {stored.map(({ file, imported }) => (
        <div key={file} class="stack outcome">
          <p role="status">
            {stored.length > 1 && <strong>{file.name} </strong>}
            {imported.already_stored
              ? "This file is already stored."
              : `Imported, with ${counted(imported.cuts.length, "cut")}.`}{" "}
            <a href={recordingPage(imported)} onClick={onClose}>
              Recording {imported.recording}
            </a>
          </p>
          <Notes tone="warn" texts={imported.problems.map((problem) => problem.page_message)} />
          <DoubtfulLoads recording={imported.recording} doubts={imported.doubtful} />
        </div>
      ))}
      <footer class="row">
        <button type="button" class="push" onClick={onClose}>
          Done
        </button>
        {next && (
          <a class={series ? "button" : "button primary"} href={next.href} onClick={onClose}>
            {next.label}
          </a>
        )}
        {series && (
          <a class="button primary" href={withParams("/series", { name: series })} onClick={onClose}>
            {processOf(inSeries) === TURNING ? "Show the Kienzle fit" : "Show the series"}
          </a>
        )}
      </footer>
    </>
  );
}
