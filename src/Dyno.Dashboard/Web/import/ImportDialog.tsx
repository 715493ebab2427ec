import { useEffect, useMemo, useState } from "preact/hooks";
import { Refusal } from "../api/client";
import { Dialog } from "../controls/Dialog";
import { DetailsForm, usualConditions } from "../details/DetailsForm";
import { appliesTo, changeOf, detailsFor, detailsNamed } from "../details/details";
import { counted } from "../quantities/numbers";
import { TURNING } from "../quantities/processes";
import { go } from "../shell/address";
import { Batch } from "./Batch";
import { processIn } from "./choices";
import { FileList } from "./FileList";
import { FileView } from "./FileView";
import { Notes } from "./Notes";
import { Outcome, recordingPage } from "./Outcome";

/** The values that differ between files, by the condition's name. */
type OwnValues = Record<string, ReadonlyMap<File, string> | undefined>;

/** Shows what files hold, and stores them with the columns and conditions that the user gives. */
export function ImportDialog({ files, onClose }: { files: File[]; onClose: () => void }) {
  const batch = useMemo(() => new Batch(), []);
  const [common, setCommon] = useState<Record<string, string>>({});
  const [own, setOwn] = useState<OwnValues>({});
  const [variedName, setVaried] = useState("");
  const [{ busy, failure }, setProgress] = useState<{ busy?: boolean; failure?: Error }>({});
  useEffect(() => batch.add(files), [batch, files]);
  useEffect(() => () => batch.close(), [batch]);

  const items = batch.items.value;
  const shown = items.find(({ file }) => file === batch.shown.value) ?? items[0];
  const stored = items.flatMap(({ file, imported }) => (imported ? [{ file, imported }] : []));
  const process = shown ? processIn(batch.choicesOf(shown)) : TURNING;
  const offered = detailsNamed([variedName, "feed", "tooth-feed"]).filter((detail) => appliesTo(detail, process));
  const [varied] = files.length > 1 ? offered : [];
  const title = `Import ${items.length === 1 ? shown?.file.name : counted(items.length, "file")}`;

  const detailsOf = (file: File) => {
    const item = batch.items.value.find((each) => each.file === file);
    const changes = detailsFor([item ? processIn(batch.choicesOf(item)) : process]).flatMap((detail) => {
      const text = own[detail.name]?.get(file)?.trim() || common[detail.name];
      return text ? [changeOf(detail, text)] : [];
    });
    return Object.assign({}, ...changes);
  };
  const store = async () => {
    setProgress({ busy: true });
    await batch.store(detailsOf);
    setProgress({});
    const [only, another] = batch.items.value;
    if (only?.imported?.cuts.length === 0 && !another) {
      onClose();
      go(recordingPage(only.imported));
    }
  };

  if (stored.length > 0 && stored.length === items.length) {
    return (
      <Dialog {...{ title, onClose }}>
        <Outcome {...{ stored, onClose }} />
      </Dialog>
    );
  }
  const setting = failure instanceof Refusal ? (failure.setting ?? "") : "";
  const isCommon = !!common[setting] && !(shown && own[setting]?.get(shown.file)?.trim());
  const refused = failure instanceof Refusal && isCommon ? failure : undefined;
  const unfit = items.find((item) => batch.isCurrent(item) && !batch.isFit(item));
  return (
    <Dialog {...{ title, onClose }}>
      <div class="importing">
        {shown && <FileView key={shown.file} batch={batch} item={shown} />}
        <aside class="stack" aria-label="Conditions">
          {varied && shown && (
            <FileList
              {...{ batch, shown, varied }}
              values={own[varied.name] ?? new Map()}
              onVary={setVaried}
              onValue={(file, text) =>
                setOwn((all) => ({ ...all, [varied.name]: new Map(all[varied.name]).set(file, text) }))
              }
            />
          )}
          {process === TURNING && (
            <p class="faint">
              For a Kienzle fit, give {varied ? "each file's" : "the"} feed, the depth of cut and a name for the series.
            </p>
          )}
          {process === "milling" && (
            <p class="faint">For the cutting coefficients, give these conditions and a name for the series.</p>
          )}
          <DetailsForm
            processes={[process]}
            first={usualConditions([process]).filter((name) => name !== varied?.name)}
            refused={refused}
            text={({ name }) => common[name] ?? ""}
            save={async ({ name }, text) => {
              setCommon((all) => ({ ...all, [name]: text }));
              if (refused) setProgress({});
            }}
          />
        </aside>
      </div>
      <footer class="stack import-actions">
        <Notes tone="bad" texts={[!refused && failure && (varied ? `${shown?.file.name}: ` : "") + failure.message]} />
        <div class="row">
          <span class="faint">
            {varied && unfit
              ? `${unfit.file.name} cannot be imported. Select it to see why, or leave it out.`
              : "The rig's calibration is not applied to a file. Conditions can also be given later."}
          </span>
          <button type="button" class="push" onClick={onClose}>
            {stored.length > 0 ? "Close" : "Cancel"}
          </button>
          <button
            type="button"
            class="primary"
            disabled={busy || items.length === 0 || !items.every(batch.isFit)}
            onClick={() => store().catch((failure: Error) => setProgress({ failure }))}
          >
            {busy ? "Importing…" : "Import"}
          </button>
        </div>
      </footer>
    </Dialog>
  );
}
