import { useEffect, useRef, useState } from "preact/hooks";
import type { Cut } from "../api/types";
import { editCut } from "../details/details";
import type { Span } from "../plots/traces";
import { toastFailure } from "../shell/toast";
import { type Part, timeSpan } from "./corrections";

/** A part of a cut while its edge is dragged. It stays until the stored cut has caught up. */
export function useMoved(cut: Cut | undefined, part: Part) {
  const [moved, setMoved] = useState<Span | null>(null);
  const sent = useRef<Span | null>(null);
  // Another drag may have begun since.
  useEffect(() => setMoved((now) => (now === sent.current ? null : now)), [cut?.id, cut?.revision]);
  const drop = () => {
    if (!cut || !moved || moved === sent.current) return;
    sent.current = moved;
    editCut(cut.id, { [part]: timeSpan(moved) }).catch((failure) => {
      setMoved(null);
      toastFailure(failure);
    });
  };
  return { moved, onMove: setMoved, onDrop: drop };
}
