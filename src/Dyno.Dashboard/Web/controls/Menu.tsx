import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Icon } from "./Icon";

/** Links, buttons or check boxes under a button. It stays open while boxes are ticked. */
export function Menu({ label, children }: { label: string; children: ComponentChildren }) {
  const menu = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    const close = (event: Event) => {
      const inside =
        event.target instanceof Element && menu.current?.contains(event.target) && !event.target.closest("a, button");
      if (event instanceof KeyboardEvent ? event.key === "Escape" : !inside) menu.current?.removeAttribute("open");
    };
    const done = new AbortController();
    for (const type of ["click", "keydown"]) addEventListener(type, close, { signal: done.signal });
    return () => done.abort();
  }, []);
  return (
    <details class="menu" ref={menu}>
      <summary class="button">
        {label}
        <Icon name="down" />
      </summary>
      <div>{children}</div>
    </details>
  );
}
