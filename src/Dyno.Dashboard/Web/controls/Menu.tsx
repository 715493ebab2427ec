import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Icon, type IconName } from "./Icon";

interface Props {
  label: string;
  /** Makes the button a small one with this icon. Its label is then a tooltip. */
  icon?: IconName;
  children: ComponentChildren;
}

/** Links, buttons or check boxes under a button. It stays open while boxes are ticked or a form in it is used. */
export function Menu({ label, icon, children }: Props) {
  const menu = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    const close = (event: Event) => {
      const target = event.target instanceof Element && menu.current?.contains(event.target) ? event.target : null;
      const stays = target && (target.closest(".menu form") || !target.closest("a, button"));
      if (event instanceof KeyboardEvent ? event.key !== "Escape" : stays) return;
      if (target && event instanceof KeyboardEvent) menu.current?.querySelector("summary")?.focus();
      menu.current?.removeAttribute("open");
    };
    const done = new AbortController();
    for (const type of ["click", "keydown"]) addEventListener(type, close, { signal: done.signal });
    return () => done.abort();
  }, []);
  return (
    <details class="menu" ref={menu}>
      {icon ? (
        <summary class="button quiet" aria-label={label} title={label}>
          <Icon name={icon} />
        </summary>
      ) : (
        <summary class="button">
          {label}
          <Icon name="down" />
        </summary>
      )}
      <div>{children}</div>
    </details>
  );
}
