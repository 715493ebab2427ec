import "./corrections.css";
import { useEffect, useRef } from "preact/hooks";
import { cutsVersion } from "../api/feed";
import { useResource } from "../api/useResource";
import { isTyping, useLatest } from "../controls/hooks";
import { Icon } from "../controls/Icon";
import { toast, toastFailure } from "../shell/toast";
import { correct } from "./corrections";

interface Step {
  description: string;
}

/** Takes back the store's last correction, and says beforehand which that is. */
export function UndoButton() {
  const next = useResource<{ next: Step | null }>("/api/undo", cutsVersion.value).data?.next;
  const busy = useRef(false);
  const undo = useLatest(() => {
    if (!next || busy.current) return;
    busy.current = true;
    correct<Step>("POST", "/api/undo", {})
      .then(({ description }) => toast(`Undone: ${description}`), toastFailure)
      .finally(() => {
        busy.current = false;
      });
  });
  useEffect(() => {
    const press = (event: KeyboardEvent) => {
      const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key?.toLowerCase() === "z";
      // In a field, the browser undoes the typing.
      if (!isUndo || event.repeat || isTyping(event)) return;
      event.preventDefault();
      undo.current();
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, [undo]);
  return (
    <button
      type="button"
      class="undo"
      disabled={!next}
      aria-keyshortcuts="Control+Z"
      title={next ? `Undo (Ctrl+Z): ${next.description}` : "There is nothing to undo"}
      onClick={() => undo.current()}
    >
      <Icon name="undo" />
      Undo {next && <span class="faint">{next.description}</span>}
    </button>
  );
}
