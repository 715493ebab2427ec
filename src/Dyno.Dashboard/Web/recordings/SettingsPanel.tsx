import type { TargetedEvent } from "preact";
import { useRef, useState } from "preact/hooks";
import { type Refusal, send } from "../api/client";
import type { Recording } from "../api/types";
import { IconButton } from "../controls/Icon";
import { Options } from "../controls/Options";
import { Panel } from "../controls/Panel";
import { correct } from "../corrections/corrections";
import { unitOf } from "../quantities/fields";
import { plain } from "../quantities/numbers";
import { processChoices } from "../quantities/processes";
import { setParams } from "../shell/address";
import { toast } from "../shell/toast";
import { Preview } from "./Preview";
import { Roles } from "./Roles";
import { changesOf, type Draft, draftOf, type Texts, withProcess } from "./settings";
import type { ForceSource, Outcome } from "./types";

const TIME_UNITS = { "": "As in the file", s: "s", ms: "ms", us: "µs", ns: "ns", min: "min", h: "h" };

interface Props {
  recording: Recording;
  sources: ForceSource[];
  preview: Outcome | null;
  onPreview: (preview: Outcome | null) => void;
  onClose: () => void;
}

/** Changes how a recording is read. Nothing is applied before its effect has been shown. */
export function SettingsPanel({ recording, sources, preview, onPreview, onClose }: Props) {
  const info = recording.recording;
  const [stored] = useState(() => draftOf(recording, sources));
  const [draft, setDraft] = useState(stored);
  const [refused, setRefused] = useState<Refusal | null>(null);
  const [busy, setBusy] = useState(false);
  const result = useRef<HTMLDivElement>(null);
  const changes = changesOf(stored, draft, recording.settings.map);

  const edit = (to: Partial<Draft>) => {
    setDraft({ ...draft, ...to });
    setRefused(null);
    onPreview(null);
  };
  const url = `/api/recordings/${info.id}`;
  const apply = async () => {
    await correct("PATCH", url, { ...changes, force: true });
    if ("rate_hz" in changes || "time_unit" in changes) setParams({ from: null, to: null });
    toast("Applied. Use Undo to reverse it.");
    onClose();
  };
  const submit = (event: Event) => {
    event.preventDefault();
    setBusy(true);
    setRefused(null);
    (preview ? apply() : send<Outcome>("PATCH", url, { ...changes, preview: true }).then(onPreview))
      .catch(setRefused)
      .finally(() => {
        setBusy(false);
        requestAnimationFrame(() => result.current?.scrollIntoView({ block: "nearest" }));
      });
  };

  const bind = (name: keyof Texts) => ({
    value: draft.texts[name],
    "aria-invalid": refused?.setting?.replace("-", "_") === name.replace("_hz", ""),
    onInput: (event: TargetedEvent<HTMLInputElement | HTMLSelectElement>) =>
      edit({ texts: { ...draft.texts, [name]: event.currentTarget.value } }),
  });
  const text = (label: string, name: keyof Texts, unit: string, placeholder: string) => (
    <label class="setting">
      {label}
      <input type="text" autocomplete="off" placeholder={placeholder} {...bind(name)} />
      <span class="faint">{unit}</span>
    </label>
  );
  const choice = (label: string, name: keyof Texts, options: Record<string, string>) => (
    <label class="setting">
      {label}
      <select aria-label={label} {...bind(name)}>
        <Options of={options} />
      </select>
    </label>
  );
  const tools = (
    <>
      <span class="push" />
      <IconButton icon="close" label="Close the settings" onClick={onClose} />
    </>
  );
  const growing = info.state === "recording";
  const next = preview ? "Apply" : Object.keys(changes).length > 0 ? "Show what would change" : "Detect again";
  return (
    <Panel title="Settings of this recording" class="settings" tools={tools}>
      <form onSubmit={submit}>
        <div class="padded">
          <fieldset class="stack" disabled={busy || growing}>
            <label class="setting">
              Process
              <select
                aria-label="Process"
                value={draft.texts.process}
                onChange={(event) => edit(withProcess(draft, event.currentTarget.value))}
              >
                <Options of={processChoices()} />
              </select>
            </label>
            <Roles process={draft.texts.process} sources={draft.sources} onChange={(to) => edit({ sources: to })} />
            {text("Sample rate", "rate_hz", "Hz", plain(info.rate_hz))}
            {choice("Time unit", "time_unit", TIME_UNITS)}
            {text("Threshold", "threshold", unitOf("force").name, "Automatic")}
            {text("Low-pass", "lowpass", "Hz", "Off")}
            {choice("Zero", "zero", { auto: "From the air", none: "Off" })}
            {choice("Detection", "detect", { auto: "Automatic", manual: "Manual" })}
            {stored.texts.window && text("One fixed window", "window", "s", "None")}
          </fieldset>
          <div ref={result}>
            {refused && (
              <p class="problem" role="alert">
                {refused.message}
              </p>
            )}
            {preview && <Preview outcome={preview} />}
          </div>
        </div>
        <footer class="row">
          <button type="submit" class="primary" disabled={busy || growing}>
            {busy ? "Working…" : next}
          </button>
          <span class="faint">
            {growing ? "Available after the recording has ended." : "The raw samples never change."}
          </span>
        </footer>
      </form>
    </Panel>
  );
}
