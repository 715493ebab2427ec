import { useState } from "preact/hooks";
import { send } from "../api/client";
import { cutsVersion } from "../api/feed";
import { type Cut, numberAt } from "../api/types";
import { useResource } from "../api/useResource";
import { Panel } from "../controls/Panel";
import { DetailRow } from "../details/DetailsForm";
import { changeOf, type Detail, detailsNamed, shownText } from "../details/details";
import { Figure } from "../quantities/Figure";
import { result, unitOf } from "../quantities/fields";
import { reading, significant } from "../quantities/numbers";
import { withParams } from "../shell/address";
import { type Expectation, PREDICTED, type Predicted } from "./types";

function bounds(key: string, { low, high }: Predicted): string | undefined {
  const { size } = unitOf(result(key).dimension);
  return low === null || high === null ? undefined : `${significant(low / size)} to ${significant(high / size)}`;
}

/** Starts from the conditions of `like`, and asks for them in the same terms. */
export function Predict({ name, like }: { name: string; like: Cut }) {
  const [typed, setTyped] = useState<Record<string, string>>({});
  const given = (key: string) => numberAt(like.conditions, key) !== null;
  const details = detailsNamed([
    given("uncut_mm") ? "uncut" : "feed",
    given("width_mm") ? "width" : "depth",
    "speed",
    ...(given("approach_deg") ? ["approach"] : []),
  ]);
  const start = { ...like, conditions: { ...like.conditions, speed_m_min: numberAt(like.results, "speed_m_min") } };
  const text = (detail: Detail, from = typed) => from[detail.name] ?? shownText(start, detail);
  const ask = (from: typeof typed) => {
    const changes = Object.assign({}, ...details.map((detail) => changeOf(detail, text(detail, from))));
    return send<Expectation>("POST", withParams("/api/series/prediction", { name }), changes);
  };
  const save = (detail: Detail, value: string) =>
    ask({ ...typed, [detail.name]: value }).then(() => setTyped((old) => ({ ...old, [detail.name]: value })));

  const { data, error } = useResource(JSON.stringify(details.map((each) => text(each))), cutsVersion.value, () =>
    ask(typed),
  );
  const prediction = data?.prediction;
  const outside = prediction?.problems.filter(({ code }) => code === "extrapolated") ?? [];
  const notes = [error, data?.cause?.page_message, ...outside.map((problem) => problem.page_message)];
  return (
    <Panel
      title="Prediction"
      class="prediction"
      tools={
        <>
          <span class="faint clip">Kienzle's law, with 95 % bounds</span>
          {prediction?.extrapolated && <span class="tag warn push">Extrapolated</span>}
        </>
      }
    >
      <div class="padded notes">
        {details.map((detail) => (
          <DetailRow key={detail.name} {...{ detail, save }} text={(of) => text(of)} />
        ))}
        {notes.map(
          (note) =>
            note && (
              <p key={note} class="note warn">
                {note}
              </p>
            ),
        )}
      </div>
      {prediction && (
        <div class="figures">
          {PREDICTED.map((key) => {
            const of = prediction[key];
            return of && <Figure key={key} of={key} reading={reading(result(key), of.value)} note={bounds(key, of)} />;
          })}
        </div>
      )}
    </Panel>
  );
}
