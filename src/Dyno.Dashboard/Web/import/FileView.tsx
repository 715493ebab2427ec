import { Options } from "../controls/Options";
import { counted, leadingWords, plain } from "../quantities/numbers";
import { neededWords, processChoices } from "../quantities/processes";
import type { Batch, Item } from "./Batch";
import { Columns } from "./Columns";
import { columnRoles, FRESH, hasForces, processIn } from "./choices";
import { FirstLines } from "./FirstLines";
import { Notes } from "./Notes";
import { ReadingOptions } from "./ReadingOptions";

const LISTED_CUTS = 3;

/** What an import of this file would find, in a few words. */
export function foundWords(batch: Batch, item: Item): string {
  if (item.imported) return "Imported";
  if (!batch.isCurrent(item)) return "Reading…";
  if (item.error) return "Cannot be read";
  const cuts = item.preview?.cuts;
  if (!cuts || !hasForces(batch.choicesOf(item))) return "Choose the roles";
  if (cuts.length === 0) return "No cuts";
  const forces = cuts.slice(0, LISTED_CUTS).map((cut) => leadingWords(cut.cutting_force_n, cut.leading));
  return `${counted(cuts.length, "cut")}, ${forces[0]?.[0]} ${forces.map(([, value]) => value).join(", ")}${cuts.length > LISTED_CUTS ? ", …" : ""}`;
}

function warningsOf(batch: Batch, item: Item) {
  const choices = batch.choicesOf(item);
  if (!item.preview || !choices.uses) return [];
  const process = processIn(choices);
  if (!hasForces(choices)) return [`Choose the column of ${neededWords(process)}.`];
  const current = batch.isCurrent(item) && !item.error;
  const insisting = item.preview.columns.filter(({ column, role }) => current && role && !choices.uses?.[column]?.role);
  return [
    choices.guessed &&
      `These roles are a guess. ${process === "milling" ? "Check which axis lies along the feed, and which way it points." : "Check them against the plots: in a cut, each force should rise."}`,
    ...insisting.map(
      ({ name, role }) =>
        `${name} is still used as "${columnRoles(process)[role ?? ""]}", until another column takes that role.`,
    ),
    // The choices above answer the first, and the recording's own page explains the second.
    ...item.preview.problems.map(({ code, page_message }) =>
      code === "no-cutting-force" || code === "ambiguous-role"
        ? false
        : code === "no-cut"
          ? "No cut was found. Check the roles, or import the file and mark its cuts on the recording."
          : page_message,
    ),
  ];
}

/** One file as it would be imported, and the choices for all files of its shape. */
export function FileView({ batch, item }: { batch: Batch; item: Item }) {
  const { file, preview, error, shape } = item;
  const choices = batch.choicesOf(item);
  const current = batch.isCurrent(item);
  const alike = batch.items.value.filter((other) => other.shape === shape).length;
  return (
    <section class="stack file-view" aria-label="Preview" aria-busy={!current}>
      <p class="row wrap">
        <select
          aria-label="Process"
          disabled={shape === undefined}
          value={processIn(choices)}
          onChange={(event) =>
            batch.choose(item, { ...FRESH, typed: { ...choices.typed, process: event.currentTarget.value } })
          }
        >
          <Options of={processChoices()} />
        </select>
        {batch.items.value.length > 1 && <strong>{file.name}</strong>}
        {preview && (
          <span class="faint">
            {preview.format} · {counted(preview.samples, "sample")}
            {preview.rate_hz && ` at ${plain(preview.rate_hz)} Hz`}
            {alike > 1 && ` · these choices apply to ${alike} files`}
          </span>
        )}
        <strong class="push" role="status">
          {foundWords(batch, item)}
        </strong>
      </p>
      {choices.rememberedFrom && (
        <p class="note row">
          <span>Using the choices remembered from {choices.rememberedFrom}, which had the same columns.</span>
          <button type="button" class="push" onClick={() => batch.choose(item, FRESH)}>
            Reset the choices
          </button>
        </p>
      )}
      {preview && (
        <Columns
          preview={preview}
          process={processIn(choices)}
          uses={choices.uses ?? {}}
          showsCuts={hasForces(choices) && !error}
          onChange={(uses) => batch.choose(item, { ...choices, uses, unconfirmed: false, guessed: false })}
        />
      )}
      {preview && <FirstLines lines={preview.first_lines} />}
      <Notes tone="warn" texts={warningsOf(batch, item)} />
      <Notes tone="bad" texts={[current && error]} />
      {current && error && choices.uses && !choices.rememberedFrom && (
        <button type="button" onClick={() => batch.choose(item, { ...choices, uses: null })}>
          Reset the columns
        </button>
      )}
      {shape !== undefined && (
        <ReadingOptions typed={choices.typed} onChange={(typed) => batch.choose(item, { ...choices, typed })} />
      )}
    </section>
  );
}
