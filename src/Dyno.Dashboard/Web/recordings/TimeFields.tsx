import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Maybe } from "../api/types";
import { Entry } from "../details/Entry";
import type { Span } from "../plots/traces";

const SECONDS = { name: "time", key: "time", label: "Time", symbol: "" };

const textOf = (seconds: Maybe) => (seconds === null ? "" : String(Number(seconds.toFixed(4))));

function secondsIn(typed: string): number {
  const digits = typed.replace(",", ".").replace("−", "-").replace(/s\s*$/, "").trim();
  if (digits === "" || !Number.isFinite(Number(digits))) throw new Error("Type a time in seconds, such as 4.25.");
  return Number(digits);
}

interface RowProps {
  title: string;
  /** Each field's label, and its time. */
  times: [label: string, seconds: Maybe][];
  save: (place: number, seconds: number) => unknown;
  /** What stands in each field while it is empty. */
  hints: string[];
  children?: ComponentChildren;
}

/** One or two times in seconds, with the reason beneath them if one is refused. */
export function TimeRow({ title, times, save, hints, children }: RowProps) {
  const [problem, setProblem] = useState<string | null>(null);
  return (
    <div class="times">
      <span class="title">{title}</span>
      {times.map(([label, seconds], place) => (
        <Entry
          key={label}
          label={label}
          placeholder={hints[place]}
          detail={SECONDS}
          text={textOf(seconds)}
          save={async (typed) => save(place, secondsIn(typed))}
          onProblem={setProblem}
        />
      ))}
      {children}
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}

interface SpanProps extends Pick<RowProps, "title" | "hints" | "children"> {
  span: Span | null;
  save: (span: Span) => unknown;
}

/** A stretch is saved once both of its ends are known. Until then, the typed end waits for the other. */
export function SpanFields({ title, span, save, ...row }: SpanProps) {
  const [typed, setTyped] = useState<[Maybe, Maybe]>([null, null]);
  useEffect(() => setTyped([null, null]), [span?.[0], span?.[1]]);
  const start = typed[0] ?? span?.[0] ?? null;
  const end = typed[1] ?? span?.[1] ?? null;
  const change = async (place: number, seconds: number) => {
    const [from, to] = place === 0 ? [seconds, end] : [start, seconds];
    if (from !== null && to !== null && from < to) {
      await save([from, to]);
      return setTyped([null, null]);
    }
    setTyped([from, to]);
    if (from !== null && to !== null) throw new Error("The end must be later than the start.");
  };
  return (
    <TimeRow
      {...row}
      title={title}
      times={[
        [`${title} from`, start],
        [`${title} to`, end],
      ]}
      save={change}
    />
  );
}
