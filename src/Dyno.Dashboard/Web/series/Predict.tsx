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
import { processOf } from "../quantities/processes";
import { withParams } from "../shell/address";
import { helixOf, measuredOf, RevolutionView } from "./RevolutionView";
import { type Expectation, PREDICTED, type Predicted, type Prediction } from "./types";

function bounds(key: string, { low, high }: Predicted): string | undefined {
  const { size } = unitOf(result(key).dimension);
  return low === null || high === null ? undefined : `${significant(low / size)} to ${significant(high / size)}`;
}

const PEAK_ROLES: Record<string, string> = { feed_force_n: "ff", feed_normal_force_n: "ffn", axial_force_n: "fp" };

const HELIX: Detail = { name: "helix", key: "helix", label: "Helix angle", symbol: "", dimension: "angle" };

function peak(key: string, { revolution }: Prediction): string | undefined {
  const value = key === "torque_n_m" ? revolution?.peak_torque_n_m : revolution?.peaks_n[PEAK_ROLES[key] ?? ""];
  return value === undefined ? undefined : `peak\u00a0${significant(value / unitOf(result(key).dimension).size)}`;
}

/** In the terms in which the cut was described. */
function askedOf(like: Cut): Detail[] {
  const given = (key: string) => numberAt(like.conditions, key) !== null;
  const speed = given("rpm") ? "rpm" : "speed";
  switch (processOf(like)) {
    case "milling":
      return [...detailsNamed(["tooth-feed", "depth", "radial-width", "diameter", "teeth", speed, "direction"]), HELIX];
    case "drilling":
      return detailsNamed(["feed", "diameter", speed]);
    default:
      return detailsNamed([
        given("uncut_mm") ? "uncut" : "feed",
        given("width_mm") ? "width" : "depth",
        "speed",
        ...(given("approach_deg") ? ["approach"] : []),
      ]);
  }
}

interface PredictProps {
  name: string;
  like: Cut;
  cuts: Cut[];
  subject: string;
}

/** Starts from the conditions of `like`. In milling it draws the revolution, over that of a cut that matches. */
export function Predict({ name, like, cuts, subject }: PredictProps) {
  const [typed, setTyped] = useState<Record<string, string>>({});
  const details = askedOf(like);
  const derived = { speed_m_min: numberAt(like.results, "speed_m_min"), helix: helixOf(like) ?? 0 };
  const start = { ...like, conditions: { ...like.conditions, ...derived } };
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
  const isSame = (cut: Cut, detail: Detail) =>
    detail === HELIX ||
    shownText(cut, detail) ===
      text(detail)
        .trim()
        .replace(",", ".")
        .replace(/(\.\d*[1-9])0+$/, "$1");
  const match = cuts.find((cut) => !cut.excluded && measuredOf(cut) && details.every((each) => isSame(cut, each)));
  const law = processOf(like) === "milling" ? "Means from the edge-force model" : "Kienzle's law";
  const panel = (
    <Panel
      title="Prediction"
      class="prediction"
      tools={
        <>
          <span class="faint clip">{law}, with 95 % bounds</span>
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
            if (!of) return null;
            const note = [bounds(key, of), peak(key, prediction)].filter(Boolean).join(", ");
            const quantity = result(key, processOf(like));
            return <Figure key={key} of={quantity} reading={reading(result(key), of.value)} note={note} />;
          })}
        </div>
      )}
    </Panel>
  );
  return (
    <>
      {panel}
      {prediction?.revolution && <RevolutionView revolution={prediction.revolution} {...{ match, subject }} />}
    </>
  );
}
