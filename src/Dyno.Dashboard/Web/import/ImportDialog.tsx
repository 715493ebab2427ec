import { useEffect, useRef, useState } from "preact/hooks";
import { Refusal, send } from "../api/client";
import { cutsVersion } from "../api/feed";
import type { Imported, Preview } from "../api/types";
import { useResource } from "../api/useResource";
import { Dialog } from "../controls/Dialog";
import { DetailsForm, USUAL_CONDITIONS } from "../details/DetailsForm";
import { allDetails, changeOf, detailsNamed } from "../details/details";
import { DoubtfulLoads } from "../quantities/DoubtfulLoads";
import { fields } from "../quantities/fields";
import { counted, plain } from "../quantities/numbers";
import { withParams } from "../shell/address";
import { Columns, mapOf, type Roles, rolesOf } from "./Columns";
import { optionsOf, ReadingOptions, type Typed } from "./ReadingOptions";

async function upload(file: File): Promise<string> {
  const limit = fields().upload_limit_bytes;
  if (file.size > limit)
    throw new Error(
      `The page takes files of up to ${plain(limit / 2 ** 20)} MiB. Use dyno import, which has no limit.`,
    );
  const { id } = await send<{ id: string }>("POST", withParams("/api/uploads", { name: file.name }), file);
  return `/api/uploads/${id}`;
}

function Notes({ tone, texts }: { tone: string; texts: (string | false | undefined)[] }) {
  return (
    <>
      {texts.map(
        (text) =>
          text && (
            <p key={text} class={`note ${tone}`} role={tone === "bad" ? "alert" : undefined}>
              {text}
            </p>
          ),
      )}
    </>
  );
}

function Outcome({
  imported: { cuts, doubtful, recording, problems, already_stored },
  onClose,
}: {
  imported: Imported;
  onClose: () => void;
}) {
  return (
    <>
      <p role="status">
        {already_stored ? "This file was stored before." : `Imported, with ${counted(cuts.length, "cut")}.`}
      </p>
      <Notes tone="warn" texts={problems.map((problem) => problem.page_message)} />
      <DoubtfulLoads doubts={doubtful} />
      <footer class="row">
        <button type="button" class="push" onClick={onClose}>
          Done
        </button>
        {cuts[0] && (
          <a
            class="button primary"
            href={cuts.length > 1 ? `/cuts?recording=${recording}` : `/cuts/${cuts[0].id}`}
            onClick={onClose}
          >
            {cuts.length > 1 ? "Show its cuts" : `Open cut ${cuts[0].id}`}
          </a>
        )}
      </footer>
    </>
  );
}

/** Uploads a file, shows what it holds, and stores it with the columns and conditions that the user gives. */
export function ImportDialog({ file, onClose }: { file: File; onClose: () => void }) {
  const [uploaded, setUploaded] = useState<string | null>(null);
  const [typed, setTyped] = useState<Typed>({});
  const [chosen, setChosen] = useState<Roles | null>(null);
  const [conditions, setConditions] = useState<Record<string, string>>({});
  const [outcome, setOutcome] = useState<{ busy?: boolean; failure?: Error; imported?: Imported }>({});
  const taken = useRef(false);
  const fail = (failure: Error) => setOutcome({ failure });

  useEffect(() => {
    const uploading = upload(file);
    uploading.then(setUploaded, fail);
    // Should this fail, the server drops the upload within the hour.
    return () => void uploading.then((url) => (taken.current ? undefined : send("DELETE", url))).catch(() => {});
  }, [file]);

  const { data: preview, error } = useResource(
    uploaded && !taken.current ? `${uploaded}/preview` : null,
    JSON.stringify([typed, chosen && mapOf(chosen).match(/time=\d+/)]),
    async (url) =>
      send<Preview>("POST", url, {
        ...optionsOf(typed),
        map: chosen && mapOf(chosen).includes("fc=") ? mapOf(chosen) : undefined,
      }),
  );
  const roles = chosen ?? (preview ? rolesOf(preview) : {});
  const hasFc = mapOf(roles).includes("fc=");

  const { failure } = outcome;
  const refused =
    failure instanceof Refusal && allDetails().some(({ name }) => name === failure.setting) ? failure : undefined;

  const store = async () => {
    setOutcome({ busy: true });
    const changes = detailsNamed(Object.keys(conditions)).map((detail) =>
      changeOf(detail, conditions[detail.name] ?? ""),
    );
    const options = { ...optionsOf(typed), map: mapOf(roles), details: Object.assign({}, ...changes) };
    const imported = await send<Imported>("POST", `${uploaded}/import`, options);
    taken.current = true;
    cutsVersion.value++;
    setOutcome({ imported });
  };
  return (
    <Dialog title={`Import ${file.name}`} onClose={onClose}>
      {outcome.imported ? (
        <Outcome imported={outcome.imported} onClose={onClose} />
      ) : (
        <>
          {preview ? (
            <>
              <p class="faint">
                {preview.format} · {counted(preview.samples, "sample")}
                {preview.rate_hz && ` at ${plain(preview.rate_hz)} Hz`}
              </p>
              <Columns preview={preview} roles={roles} onChange={setChosen} />
              <Notes
                tone="warn"
                texts={[
                  !hasFc && "Choose the column of the cutting force.",
                  preview.map_guessed &&
                    !chosen &&
                    "The columns' names do not say what they are, so these roles are a guess. Check them.",
                  // Those about the map ask for what the choices above give.
                  ...preview.problems
                    .filter(({ settings }) => !settings.includes("map"))
                    .map((problem) => problem.page_message),
                ]}
              />
            </>
          ) : (
            !error && !outcome.failure && <p role="status">Reading the file…</p>
          )}
          {uploaded && <ReadingOptions typed={typed} onChange={setTyped} />}
          {preview && (
            <DetailsForm
              first={USUAL_CONDITIONS}
              refused={refused}
              text={({ name }) => conditions[name] ?? ""}
              save={async ({ name }, text) => {
                setConditions((all) => ({ ...all, [name]: text }));
                if (refused) setOutcome({});
              }}
            />
          )}
          <Notes tone="bad" texts={[error ?? (!refused && outcome.failure?.message)]} />
          <footer class="row">
            <span class="faint">
              The rig's calibration is not applied to a file. Conditions can also be given later.
            </span>
            {error && chosen && (
              <button type="button" onClick={() => setChosen(null)}>
                Reset the columns
              </button>
            )}
            <button type="button" class="push" onClick={onClose}>
              Cancel
            </button>
            <button
              type="button"
              class="primary"
              disabled={!preview || !hasFc || outcome.busy}
              onClick={() => store().catch(fail)}
            >
              {outcome.busy ? "Importing…" : "Import"}
            </button>
          </footer>
        </>
      )}
    </Dialog>
  );
}
