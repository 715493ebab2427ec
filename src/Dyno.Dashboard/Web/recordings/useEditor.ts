import { useState } from "preact/hooks";

import type { Cut, Maybe, Recording } from "../api/types";
import { useResource } from "../api/useResource";
import { addCut, deleteCuts, extentOf, mergeCuts, type Part, splitCut, timeSpan } from "../corrections/corrections";
import { editCut } from "../details/details";
import type { Span } from "../plots/traces";
import { numberParam, setParams } from "../shell/address";
import { toast, toastFailure } from "../shell/toast";

const middle = ([from, to]: Span) => (from + to) / 2;
const holds = ([from, to]: Span, time: number) => from <= time && time <= to;

/** What is chosen and marked in a recording, and the corrections that mouse, keys and buttons share. */
export function useEditor({ recording: { id, doubtful }, cuts }: Recording, version: string) {
  const chosen = cuts.find((cut) => cut.id === numberParam("cut"));
  // With the recording's own version, so that a cut that is gone is not asked for.
  const loaded = useResource<Cut>(chosen ? `/api/cuts/${chosen.id}` : null, version);
  const cut = loaded.data?.id === chosen?.id ? loaded.data : undefined;
  const [marked, setMarked] = useState<Span | null>(() => {
    const linked = doubtful.find(({ start_s }) => start_s === numberParam("doubt"));
    return linked ? extentOf(linked) : null;
  });
  const [pointed, setPointed] = useState<Maybe>(null);
  const [busy, setBusy] = useState(false);

  const choose = (cutId: Maybe, at: Maybe = null) => {
    setParams({ cut: cutId, doubt: null });
    setMarked(null);
    setPointed(at);
  };
  const run = <T>(request: () => Promise<T>, done: (answer: T) => void) => {
    if (busy) return;
    setBusy(true);
    request()
      .then(done, toastFailure)
      .finally(() => setBusy(false));
  };

  const covered = marked ? cuts.filter((each) => each.end_s > marked[0] && each.start_s < marked[1]) : [];
  const next = chosen && cuts[cuts.indexOf(chosen) + 1];
  const mergeable = (marked ? covered : chosen && next ? [chosen, next] : []).map((each) => each.id);
  const deletable = (marked ? covered : chosen ? [chosen] : []).map((each) => each.id);
  const splitAt = chosen && pointed !== null && holds(extentOf(chosen), pointed) ? pointed : null;
  return {
    chosen,
    cut,
    marked,
    covered,
    next,
    splitAt,
    busy,
    doubt: doubtful.find(({ start_s, end_s }) => marked && holds([start_s, end_s], middle(marked))),
    choose,
    mark: setMarked,
    point: setPointed,
    /** A click chooses what lies at that time. */
    pick(time: number) {
      const doubt = doubtful.find((each) => holds(extentOf(each), time));
      choose(cuts.find((each) => holds(extentOf(each), time))?.id ?? null, time);
      if (doubt) setMarked(extentOf(doubt));
    },
    add() {
      if (marked && covered.length === 0)
        run(
          () => addCut(id, marked),
          (added) => choose(added.id),
        );
    },
    split() {
      if (chosen && splitAt !== null)
        run(
          () => splitCut(chosen.id, splitAt),
          ([first]) => choose(first?.id ?? null),
        );
    },
    merge() {
      if (mergeable.length > 1)
        run(
          () => mergeCuts(mergeable),
          (merged) => choose(merged.id),
        );
    },
    remove() {
      if (deletable.length === 0) return;
      choose(null);
      run(
        () => deleteCuts(deletable),
        () => toast("Deleted. Use Undo to restore it."),
      );
    },
    /** Gives a part of a cut the marked stretch, or leaves it to Dyno again. */
    set(cutId: number, part: Part, span: Span | "auto") {
      run(
        () => editCut(cutId, { [part]: span === "auto" ? span : timeSpan(span) }),
        () => choose(cutId),
      );
    },
  };
}

export type Editor = ReturnType<typeof useEditor>;
