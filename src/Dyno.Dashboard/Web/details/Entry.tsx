import type { TargetedEvent } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Detail } from "./details";

interface Props {
  detail: Detail;
  text: string;
  id?: string;
  /** For a field without a visible label. */
  label?: string;
  placeholder?: string;
  multiline?: boolean;
  save: (typed: string) => Promise<unknown>;
  onProblem: (problem: string | null) => void;
}

type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** Saves on Enter or on leaving the field; Escape takes the typing back, then leaves. Refused text stays, to be corrected. */
export function Entry({ detail, text, id, label, placeholder = detail.hint, multiline, save, onProblem }: Props) {
  const [draft, setDraft] = useState<string | null>(null);
  const [state, setState] = useState<"typing" | "saved" | "refused">("typing");
  const edits = useRef(0);

  // The saved value arrives a moment after the answer. Until then the draft stands in for it.
  const before = useRef(text);
  useEffect(() => {
    if (state !== "saved") return;
    const timer = setTimeout(() => setDraft(null), text === before.current ? 1000 : 0);
    return () => clearTimeout(timer);
  }, [state, text]);

  const type = (typed: string | null) => {
    edits.current++;
    setDraft(typed);
    setState("typing");
  };
  const settle = (edit: number, problem: string | null) => {
    if (edit !== edits.current) return;
    setState(problem ? "refused" : "saved");
    onProblem(problem);
  };
  const commit = ({ currentTarget: { value } }: TargetedEvent<Field>) => {
    const edit = edits.current;
    before.current = text;
    if (value === text) return settle(edit, null);
    save(value).then(
      () => settle(edit, null),
      (failure: Error) => settle(edit, failure.message),
    );
  };
  const shared = {
    id,
    class: state === "saved" ? "entry saved" : "entry",
    value: draft ?? text,
    "aria-label": label,
    "aria-invalid": state === "refused",
    onInput: (event: TargetedEvent<Field>) => type(event.currentTarget.value),
    onChange: commit,
    onKeyDown: (event: TargetedEvent<Field, KeyboardEvent>) => {
      if (event.key === "Escape") {
        if (draft !== null) event.preventDefault();
        event.currentTarget.value = text;
        type(null);
        onProblem(null);
        if (draft === null) event.currentTarget.blur();
      }
    },
  };
  if (detail.choices) {
    return (
      <select {...shared}>
        <option value="">{placeholder}</option>
        {detail.choices.map(([value, words]) => (
          <option key={value} value={value}>
            {words}
          </option>
        ))}
      </select>
    );
  }
  if (multiline) return <textarea rows={2} {...shared} />;
  return <input type="text" autocomplete="off" spellcheck={false} placeholder={placeholder} {...shared} />;
}
