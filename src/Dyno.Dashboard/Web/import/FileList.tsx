import { IconButton } from "../controls/Icon";
import { type Detail, detailsFor } from "../details/details";
import { unitOf } from "../quantities/fields";
import type { Batch, Item } from "./Batch";
import { processIn } from "./choices";
import { foundWords } from "./FileView";

interface Props {
  batch: Batch;
  shown: Item;
  /** The condition that each file has its own value of. */
  varied: Detail;
  values: ReadonlyMap<File, string>;
  onVary: (name: string) => void;
  onValue: (file: File, text: string) => void;
}

/** The files of an import, each with what it would give and its own value of one condition. */
export function FileList({ batch, shown, varied, values, onVary, onValue }: Props) {
  return (
    <table class="files" aria-label="Files">
      <thead>
        <tr>
          <th colSpan={3}>
            <div class="row">
              File
              <select
                aria-label="Condition that differs between the files"
                value={varied.name}
                onChange={(event) => onVary(event.currentTarget.value)}
              >
                {detailsFor([processIn(batch.choicesOf(shown))])
                  .filter(({ dimension }) => dimension)
                  .map(({ name, label }) => (
                    <option key={name} value={name}>
                      {label}
                    </option>
                  ))}
              </select>
            </div>
          </th>
        </tr>
      </thead>
      <tbody>
        {batch.items.value.map((item) => {
          const { file, imported } = item;
          const wanting = batch.isCurrent(item) && (!batch.isFit(item) || !item.preview?.cuts?.length);
          return (
            <tr key={file} aria-current={item === shown}>
              <th scope="row">
                <button
                  type="button"
                  class="quiet"
                  onClick={() => {
                    batch.shown.value = file;
                  }}
                >
                  {file.name}
                  <span class={wanting ? "wanting" : "faint"}>{foundWords(batch, item)}</span>
                </button>
              </th>
              <td>
                <input
                  type="text"
                  autocomplete="off"
                  aria-label={`${varied.label} of ${file.name}`}
                  disabled={!!imported}
                  value={values.get(file) ?? ""}
                  onInput={(event) => onValue(file, event.currentTarget.value)}
                />{" "}
                <span class="faint">{unitOf(varied.dimension ?? "ratio").name}</span>
              </td>
              <td>
                {!imported && (
                  <IconButton icon="close" label={`Leave out ${file.name}`} onClick={() => batch.remove(file)} />
                )}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
