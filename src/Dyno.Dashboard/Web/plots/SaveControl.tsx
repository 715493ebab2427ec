import { useState } from "preact/hooks";
import { getFile } from "../api/client";
import { IconButton } from "../controls/Icon";
import { Menu } from "../controls/Menu";
import { type Params, withParams } from "../shell/address";
import { figureWidth, unitSystem } from "../shell/preferences";
import { download } from "./picture";

/** A figure that the server draws: its kind, and the parameters that choose its data. */
export interface FigureSource {
  kind: string;
  params?: Params;
  /** For a kind that takes several cuts. */
  cuts?: number[];
}

interface Props {
  title: string;
  figure?: FigureSource;
  /** Saves the plot as it is on the screen. */
  onPicture: () => void;
}

const FORMATS = ["svg", "pdf", "png"];

function figureUrl({ kind, params, cuts = [] }: FigureSource, format: string): string {
  const width = figureWidth.value.trim().replace(",", ".");
  if (!/^\d+(\.\d+)?$/.test(width)) throw new Error("Type the width as a number of millimetres, such as 85.");
  const repeated = new URLSearchParams(cuts.map((id) => ["cut", String(id)]));
  return withParams(`/api/figures/${kind}`, { ...params, format, width, units: unitSystem.value }, repeated);
}

function FigureForm({ title, figure, onPicture }: Required<Props>) {
  const [busy, setBusy] = useState(false);
  const [refusal, setRefusal] = useState("");
  const [warnings, setWarnings] = useState<string[]>([]);
  const save = async (format: string) => {
    // The buttons stay enabled meanwhile, because a disabled one would lose the keyboard's focus.
    if (busy) return;
    setBusy(true);
    setRefusal("");
    setWarnings([]);
    try {
      const file = await getFile(figureUrl(figure, format));
      download(file.blob, file.name);
      setWarnings(file.warnings);
    } catch (error) {
      setRefusal((error as Error).message);
    } finally {
      setBusy(false);
    }
  };
  return (
    <form class="figure-form" aria-busy={busy} onSubmit={(event) => event.preventDefault()}>
      <strong>Figure for a paper</strong>
      <label class="row">
        Width
        <input
          type="text"
          inputMode="decimal"
          value={figureWidth.value}
          onInput={(event) => {
            figureWidth.value = event.currentTarget.value;
            setRefusal("");
          }}
        />
        <span class="faint">mm</span>
      </label>
      <div class="row">
        {FORMATS.map((format) => (
          <button key={format} type="button" onClick={() => save(format)}>
            {format.toUpperCase()}
          </button>
        ))}
      </div>
      {busy && (
        <p class="faint" role="status">
          Drawing…
        </p>
      )}
      {warnings.map((warning) => (
        <p key={warning} class="note warn" role="status">
          {warning}
        </p>
      ))}
      {refusal && (
        <p class="problem" role="alert">
          {refusal}
        </p>
      )}
      <button type="button" class="quiet" aria-label={`Save the screen image of ${title}`} onClick={onPicture}>
        Save the screen image
      </button>
    </form>
  );
}

/** A plot's button for saving. Where the server can draw the plot as a figure, it opens the choices for that. */
export function SaveControl({ title, figure, onPicture }: Props) {
  if (!figure) return <IconButton icon="save" label={`Save ${title} as PNG`} onClick={onPicture} />;
  return (
    <Menu label={`Save ${title} as a figure`} icon="save">
      <FigureForm {...{ title, figure, onPicture }} />
    </Menu>
  );
}
