import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";

/** Holds the newest value, for a listener that outlives the render that made it. */
export function useLatest<T>(value: T): { readonly current: T } {
  const latest = useRef(value);
  latest.current = value;
  return latest;
}

/** A ref for an element, and that element's size in CSS pixels. */
export function useSize<T extends HTMLElement>() {
  const ref = useRef<T>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const observer = new ResizeObserver(() => setSize({ width: element.clientWidth, height: element.clientHeight }));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, size] as const;
}

/** The value once it has stopped changing. */
export function useSettled<T extends string | number | null>(value: T, delayMs: number): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), delayMs);
    return () => clearTimeout(timer);
  }, [value, delayMs]);
  return settled;
}

export const isTyping = ({ target }: KeyboardEvent): boolean =>
  target instanceof Element &&
  !!target.closest("input:not([type=checkbox], [type=range]), textarea, select, dialog, .menu form");

/** Single keys, by their lower-case name. They rest while the user types or a dialog is open. */
export function useKeys(actions: Record<string, () => void>): void {
  const latest = useLatest(actions);
  useEffect(() => {
    const press = (event: KeyboardEvent) => {
      const action = latest.current[event.key?.toLowerCase()];
      if (!action || isTyping(event) || event.repeat || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action();
    };
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, [latest]);
}
