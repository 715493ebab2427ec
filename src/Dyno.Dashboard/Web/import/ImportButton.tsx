import "./import.css";
import { useEffect, useRef, useState } from "preact/hooks";
import { Icon } from "../controls/Icon";
import { ImportDialog } from "./ImportDialog";

/** Takes files from its button or dropped anywhere on the page, and asks about them in one dialog. */
export function ImportButton() {
  const [queue, setQueue] = useState<File[]>([]);
  const [hovering, setHovering] = useState(false);
  const chooser = useRef<HTMLInputElement>(null);
  const add = (list?: FileList | null) => {
    const files = [...(list ?? [])];
    setQueue((waiting) => [...waiting, ...files]);
  };
  useEffect(() => {
    const follow = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setHovering(event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null));
      if (event.type === "drop") add(event.dataTransfer.files);
    };
    const done = new AbortController();
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, follow, { signal: done.signal });
    return () => done.abort();
  }, []);

  return (
    <>
      <button type="button" class="primary" onClick={() => chooser.current?.click()}>
        <Icon name="upload" />
        Import files
      </button>
      <input
        hidden
        multiple
        type="file"
        ref={chooser}
        onChange={({ currentTarget: input }) => {
          add(input.files);
          input.value = "";
        }}
      />
      {hovering && <div class="drop">Drop to import</div>}
      {queue.length > 0 && <ImportDialog files={queue} onClose={() => setQueue([])} />}
    </>
  );
}
