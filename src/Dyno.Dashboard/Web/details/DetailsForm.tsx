import "./details.css";
import { useId, useState } from "preact/hooks";
import type { Refusal } from "../api/client";
import { Icon } from "../controls/Icon";
import { unitOf } from "../quantities/fields";
import { Sym } from "../quantities/Marks";
import { ofAny } from "../quantities/processes";
import { type Detail, detailsFor, detailsNamed } from "./details";
import { Entry } from "./Entry";

interface Source {
  text: (detail: Detail) => string;
  save: (detail: Detail, typed: string) => Promise<unknown>;
  /** Why the whole form was refused. It is shown beside the field that it concerns. */
  refused?: Refusal;
  /** Questions a value that was saved. */
  question?: (detail: Detail) => string | undefined;
  placeholder?: (detail: Detail) => string | undefined;
}

export const usualConditions = (processes: string[]) => ofAny(processes, (process) => process.usual_conditions);
const LABELS = ["series", "material", "tool", "notes"];

export function DetailRow({ detail, text, save, refused, question, placeholder }: Source & { detail: Detail }) {
  const id = useId();
  const [own, setProblem] = useState<string | null>(null);
  const { label, symbol, dimension, name } = detail;
  const problem = own ?? (refused?.setting === name && refused.message);
  return (
    <div class={dimension ? "detail" : "detail words"}>
      <label for={id}>
        {label} <Sym symbol={symbol} />
      </label>
      <Entry
        {...{ id, detail }}
        text={text(detail)}
        placeholder={placeholder?.(detail)}
        multiline={name === "notes"}
        save={(typed) => save(detail, typed)}
        onProblem={setProblem}
      />
      {dimension && <span class="faint">{unitOf(dimension).name}</span>}
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
      {!problem && question?.(detail) && (
        <p class="question" role="status">
          {question(detail)}
        </p>
      )}
    </div>
  );
}

/** The details named in `first`, those that have a value, and the labels. The processes’ others unfold. */
export function DetailsForm({ processes, first, ...source }: Source & { processes: string[]; first: string[] }) {
  const [unfolded, setUnfolded] = useState(false);
  const all = detailsFor(processes);
  const others = all.filter(({ name }) => !first.includes(name) && !LABELS.includes(name));
  const matters = (detail: Detail) =>
    source.text(detail) || source.placeholder?.(detail) || source.refused?.setting === detail.name;
  const shown = [
    ...first.flatMap((name) => all.filter((detail) => detail.name === name)),
    ...others.filter((detail) => unfolded || matters(detail)),
    ...detailsNamed(LABELS),
  ];
  return (
    <div class="details">
      {shown.map((detail) => (
        <DetailRow key={detail.name} detail={detail} {...source} />
      ))}
      <button type="button" class="quiet" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
        {unfolded ? "Fewer conditions" : "All conditions"}
        <Icon name={unfolded ? "up" : "down"} />
      </button>
    </div>
  );
}
