import type { ComponentChildren } from "preact";
import { get } from "../api/client";
import { type Channel, type Cut, type Means, numberAt, type Quantity } from "../api/types";
import { useResource } from "../api/useResource";
import { Panel } from "../controls/Panel";
import { detailsFor, shownText } from "../details/details";
import type { Pen } from "../plots/paint";
import { briefMean, channelsOf, meanOf } from "../quantities/channels";
import { PHI, unitOf } from "../quantities/fields";
import { Flags, SimulatedTag, Swatch, Sym } from "../quantities/Marks";
import { ABSENT, briefly, fixed, reading, readingOf, significant, spoken } from "../quantities/numbers";
import { forcesFirst, ofAny, processesOf, processOf, sharedResult } from "../quantities/processes";
import { sentenceCase, shearSource } from "../quantities/words";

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

type Estimate = Pick<Channel, "mean" | "u95">;

const estimate = (cut: Cut, key: string): Estimate => ({
  mean: numberAt(cut.results, key),
  u95: numberAt(cut.u95, key),
});

/** The change from the first cut, grey where it is within the two intervals added in quadrature. */
function Change({ base, other, plain }: { base?: Estimate; other?: Estimate; plain?: boolean }) {
  const from = base?.mean ?? null;
  const to = other?.mean ?? null;
  if (from === null || to === null || from === to || (from === 0 && !plain)) return null;
  const clear = Math.abs(to - from) > Math.hypot(base?.u95 ?? 0, other?.u95 ?? 0);
  const size = Math.abs(to - from);
  const shown = plain ? significant(size, 3) : `${fixed((100 * size) / Math.abs(from), 1)} %`;
  return <span class={clear ? "push clear" : "push faint"}>{`${to < from ? "−" : "+"}${shown}`}</span>;
}

/** A channel's change is in its unit, because a percentage of a temperature means nothing. */
function ChannelRow({ name, unit, cuts, base }: Pick<Channel, "name" | "unit"> & { cuts: Cut[]; base: Cut }) {
  const own = (cut: Cut) => cut.channels.find((channel) => channel.name === name && channel.unit === unit);
  return (
    <tr>
      <th scope="row">
        <Sym symbol="" />
        {name} <span class="faint">{unit}</span>
      </th>
      {cuts.map((cut) => {
        const channel = own(cut);
        return (
          <td key={cut.id} title={channel && spoken(meanOf(channel))}>
            <div class="row">
              {channel ? briefMean(channel) : ABSENT}
              <Change base={own(base)} other={channel} plain />
            </div>
          </td>
        );
      })}
    </tr>
  );
}

export function Differences({ cuts, base }: { cuts: Cut[]; base: Cut }) {
  const processes = processesOf(cuts);
  const details = detailsFor(processes).filter((detail) =>
    cuts.some((cut) => shownText(cut, detail) !== shownText(base, detail)),
  );
  const results = forcesFirst(ofAny(processes, (process) => process.results.map(({ key }) => key)))
    .map((key) => sharedResult(key, processes))
    .filter(({ key }) => cuts.some((cut) => numberAt(cut.results, key) !== null));
  const { data: twoMeans } = useResource(
    JSON.stringify(cuts.map(({ id, revision }) => [id, revision])),
    0,
    (_, signal) => Promise.all(cuts.map(({ id }) => get<Means[]>(`/api/cuts/${id}/two-means`, signal))),
  );
  const plottedMean = (cut: Cut, key: string) =>
    twoMeans?.[cuts.indexOf(cut)]?.find((two) => two.key === key)?.mean_of_samples ?? null;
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
      tools={<span class="faint clip">from cut {base.id}. Grey values are within the 95 % intervals.</span>}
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
              <Name symbol="" label="Source" />
              {words((cut) => cut.source)}
            </tr>
            {processes.length > 1 && (
              <tr>
                <Name symbol="" label="Process" />
                {words((cut) => sentenceCase(processOf(cut)))}
              </tr>
            )}
            <tr>
              {" "}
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
            {heading("Means of the channels")}
            {channelsOf(cuts).map((channel) => (
              <ChannelRow key={`${channel.name} ${channel.unit}`} {...channel} {...{ cuts, base }} />
            ))}
            {heading("Results, from the mean forces")}
            {results.flatMap((field) => [
              <tr key={field.key}>
                <Name {...field} />
                {cuts.map((cut) => (
                  <td key={cut.id} title={spoken(readingOf(cut, field.key))}>
                    <div class="row">
                      {briefly(cut, field.key)}
                      <Change base={estimate(base, field.key)} other={estimate(cut, field.key)} />
                    </div>
                  </td>
                ))}
              </tr>,
              cuts.some((cut) => plottedMean(cut, field.key) !== null) && (
                <tr key={`plotted ${field.key}`} class="faint">
                  <Name symbol="" label="Mean of its plotted samples" />
                  {words((cut) =>
                    plottedMean(cut, field.key) === null && numberAt(cut.results, field.key) !== null
                      ? "Within 1 %"
                      : reading(field, plottedMean(cut, field.key)).value,
                  )}
                </tr>
              ),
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
