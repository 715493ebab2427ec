import type { TargetedPointerEvent } from "preact";
import { useRef, useState } from "preact/hooks";
import { panned, type Span } from "../plots/traces";
import type { Zoom } from "../plots/zoom";
import type { Editor } from "./useEditor";

export type Tool = "mark" | "zoom" | "pan";

/** A pointer that moves less is a click. */
const LEAST_PIXELS = 6;

interface Press {
  pointerId: number;
  x: number;
  box: DOMRect;
  span: Span;
  moved: boolean;
}

const timeAt = ({ box, span: [from, to] }: Press, x: number) =>
  from + (to - from) * Math.max(0, Math.min(1, (x - box.left) / box.width));

/** Clicks and drags on the plots inside an element, alike for mouse, pen and finger. */
export function useDrag(tool: Tool, zoom: Zoom, editor: Editor) {
  const press = useRef<Press | null>(null);
  const [swept, setSwept] = useState<Span | null>(null);
  const own = ({ pointerId }: PointerEvent) => (press.current?.pointerId === pointerId ? press.current : null);
  const sweep = (from: Press, x: number): Span => [
    timeAt(from, Math.min(from.x, x)),
    timeAt(from, Math.max(from.x, x)),
  ];
  const end = () => {
    press.current = null;
    setSwept(null);
  };
  const handlers = {
    onPointerDown({ target, button, pointerId, clientX: x }: PointerEvent) {
      const area = target instanceof Element && target.closest(".u-over");
      if (area && button === 0)
        press.current = { pointerId, x, box: area.getBoundingClientRect(), span: zoom.span, moved: false };
    },
    onPointerMove(event: TargetedPointerEvent<HTMLElement>) {
      const from = own(event);
      if (!from || (!from.moved && Math.abs(event.clientX - from.x) < LEAST_PIXELS)) return;
      if (event.buttons === 0) return end();
      from.moved = true;
      event.currentTarget.setPointerCapture(event.pointerId);
      if (tool === "pan") zoom.show(panned(from.span, (from.x - event.clientX) / from.box.width));
      else setSwept(sweep(from, event.clientX));
    },
    onPointerUp(event: PointerEvent) {
      const from = own(event);
      if (!from) return;
      end();
      const span = sweep(from, event.clientX);
      if (!from.moved) editor.pick(timeAt(from, from.x));
      else if (span[0] < span[1] && tool === "mark") editor.mark(span);
      else if (span[0] < span[1] && tool === "zoom") zoom.show(span);
    },
    onPointerCancel: end,
  };
  return { swept, handlers };
}
