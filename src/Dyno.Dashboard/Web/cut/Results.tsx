import { type Cut, numberAt } from "../api/types";
import { Panel } from "../controls/Panel";
import { PHI, penOf } from "../quantities/fields";
import { Sym } from "../quantities/Marks";
import { count, readingOf, withUnit } from "../quantities/numbers";
import { described, processOf } from "../quantities/processes";
import { isModelled, shearSource } from "../quantities/words";
import { useReasons } from "./CutFigures";

/** Every known result, with its interval. */
export function Results({ cut }: { cut: Cut }) {
  const known = described(processOf(cut)).results.filter(({ key }) => numberAt(cut.results, key) !== null);
  const source = cut.results.shear_angle_source;
  return (
    <Panel
      title="Results"
      tools={<span class="faint clip">over {count(cut.steady_samples)} steady samples, ± the 95 % interval</span>}
    >
      <div class="padded stack">
        <dl class="results">
          {known.map(({ key, symbol, label }) => {
            const { value, interval, unit } = readingOf(cut, key);
            return (
              <div key={key}>
                <dt class="clip" title={label}>
                  <Sym symbol={symbol} colour={penOf(key).colour} />
                  {label} {key === PHI && <span class="faint">{shearSource(source)}</span>}
                </dt>
                <dd class="number">{value}</dd>
                <dd class="faint">{interval ? withUnit(`± ${interval}`, unit) : unit}</dd>
              </div>
            );
          })}
        </dl>
        {isModelled(source) && (
          <p class="note warn">
            <strong>The shear angle is an estimate</strong> ({shearSource(source)}). Results calculated from it are
            estimates too. Measure the chip and type its thickness.
          </p>
        )}
      </div>
    </Panel>
  );
}

/** The absent results, by what would give them. */
export function Unknowns({ cut }: { cut: Cut }) {
  const reason = useReasons(cut);
  const absent = new Map<string, string[]>();
  for (const { key, label } of described(processOf(cut)).results) {
    if (numberAt(cut.results, key) === null && reason(key))
      absent.set(reason(key), [...(absent.get(reason(key)) ?? []), label.toLowerCase()]);
  }
  if (absent.size === 0) return null;
  return (
    <Panel title="Not known" class="unknowns">
      <ul class="padded faint">
        {[...absent].map(([why, labels]) => (
          <li key={why}>
            <b>{why}:</b> {labels.join(", ")}
          </li>
        ))}
      </ul>
    </Panel>
  );
}
