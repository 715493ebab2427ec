import type { ComponentChildren } from "preact";
import { type Cut, numberAt, type Quantity } from "../api/types";
import { Panel } from "../controls/Panel";
import { allDetails, shownText } from "../details/details";
import type { Pen } from "../plots/paint";
import { fields, PHI, unitOf } from "../quantities/fields";
import { Flags, SimulatedTag, Swatch, Sym } from "../quantities/Marks";
import { ABSENT, briefly, fixed, readingOf, spoken } from "../quantities/numbers";
import { shearSource } from "../quantities/words";

/** Here alone a colour stands for a cut, since each plot holds one quantity. */
export const penOfCut = (place: number): Pen => ({ colour: `cut-${place + 1}` });

function Name({ symbol, label, dimension }: Pick<Quantity, "symbol" | "label"> & { dimension?: string }) {
  return (
    <th scope="row">
      <Sym symbol={symbol} />
      {label} <span class="faint">{dimension && unitOf(dimension).name}</span>
    </th>
  );
}

/** The change from the first cut, grey where it is within the two intervals added in quadrature. */
function Change({ of, base, cut }: { of: string; base: Cut; cut: Cut }) {
  const [from, to] = [numberAt(base.results, of), numberAt(cut.results, of)];
  if (!from || to === null || from === to) return null;
  const clear = Math.abs(to - from) > Math.hypot(numberAt(base.u95, of) ?? 0, numberAt(cut.u95, of) ?? 0);
  const percent = (100 * (to - from)) / Math.abs(from);
  return (
    <span
      class={clear ? "push clear" : "push faint"}
    >{`${percent < 0 ? "−" : "+"}${fixed(Math.abs(percent), 1)} %`}</span>
  );
}

export function Differences({ cuts, base }: { cuts: Cut[]; base: Cut }) {
  const details = allDetails().filter((detail) =>
    cuts.some((cut) => shownText(cut, detail) !== shownText(base, detail)),
  );
  const results = fields().results.filter(({ key }) => cuts.some((cut) => numberAt(cut.results, key) !== null));
  const heading = (text: string) => (
    <tr class="group">
      <th colSpan={1 + cuts.length}>{text}</th>
    </tr>
  );
  const words = (text: (cut: Cut) => ComponentChildren) =>
    cuts.map((cut) => (
      <td key={cut.id} class="words">
        {text(cut)}
      </td>
    ));
  return (
    <Panel
      title="Differences"
      tools={<span class="faint clip">from cut {base.id}; grey within the 95 % intervals</span>}
    >
      <div class="scroller">
        <table class="differences">
          <thead>
            <tr>
              <td />
              {cuts.map(({ id }, place) => (
                <th key={id} scope="col">
                  <Swatch {...penOfCut(place)} /> <a href={`/cuts/${id}`}>Cut {id}</a>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            <tr>
              <Name symbol="" label="Flags" />
              {words((cut) => (
                <div class="row wrap">
                  {cut.simulated && <SimulatedTag />}
                  <Flags cut={cut} />
                </div>
              ))}
            </tr>
            {heading(details.length > 0 ? "Conditions that differ" : "The conditions are the same")}
            {details.map((detail) => (
              <tr key={detail.name}>
                <Name {...detail} />
                {words((cut) => shownText(cut, detail) || ABSENT)}
              </tr>
            ))}
            {heading("Results")}
            {results.flatMap((field) => [
              <tr key={field.key}>
                <Name {...field} />
                {cuts.map((cut) => (
                  <td key={cut.id} title={spoken(readingOf(cut, field.key))}>
                    <div class="row">
                      {briefly(cut, field.key)}
                      <Change of={field.key} base={base} cut={cut} />
                    </div>
                  </td>
                ))}
              </tr>,
              field.key === PHI && (
                <tr key="source" class="faint">
                  <Name symbol="" label="Its source" />
                  {words((cut) => shearSource(cut.results.shear_angle_source) || ABSENT)}
                </tr>
              ),
            ])}
          </tbody>
        </table>
      </div>
    </Panel>
  );
}
