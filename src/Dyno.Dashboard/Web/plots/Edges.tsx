import type { TargetedKeyboardEvent, TargetedPointerEvent } from "preact";
import { fixed } from "../quantities/numbers";
import type { Span } from "./traces";

interface Props {
  /** What the stretch is: "Steady window". */
  name: string;
  class?: string;
  of: Span;
  /** What the plot shows. */
  span: Span;
  /** What the stretch cannot leave. */
  limits: Span;
  onMove: (moved: Span) => void;
  onDrop?: () => void;
}

const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** The two edges of a stretch, to drag or to move with the arrow keys. */
export function Edges({ name: stretch, class: kind = "", of: [from, to], span, limits, onMove, onDrop }: Props) {
  const length = span[1] - span[0];
  const least = Math.min(length / 100, to - from);
  const edges = [
    { name: "start", at: from, move: (x: number) => onMove([Math.max(limits[0], Math.min(x, to - least)), to]) },
    { name: "end", at: to, move: (x: number) => onMove([from, Math.min(limits[1], Math.max(x, from + least))]) },
  ];
  return (
    <>
      {edges.map(({ name, at, move }) => {
        const drag = ({ currentTarget: handle, pointerId, clientX }: TargetedPointerEvent<HTMLElement>) => {
          const box = handle.parentElement?.getBoundingClientRect();
          if (box && handle.hasPointerCapture(pointerId))
            move(span[0] + length * Math.max(0, Math.min(1, (clientX - box.left) / box.width)));
        };
        const step = (event: TargetedKeyboardEvent<HTMLElement>) => {
          const way = ARROWS[event.key];
          if (!way) return;
          // The same keys move the view.
          event.stopPropagation();
          move(at + (way * length) / (event.shiftKey ? 20 : 200));
        };
        const inView = at >= span[0] - length / 1000 && at <= span[1] + length / 1000;
        return (
          inView && (
            <div
              key={name}
              class={`edge ${kind}`}
              style={{ left: `${(100 * (at - span[0])) / length}%` }}
              role="slider"
              tabIndex={0}
              title={`Drag to move the ${name} of the ${stretch.toLowerCase()}`}
              aria-label={`${stretch} ${name}`}
              aria-valuemin={limits[0]}
              aria-valuemax={limits[1]}
              aria-valuenow={at}
              aria-valuetext={`${fixed(at, 3)} s`}
              onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
              onPointerMove={drag}
              onLostPointerCapture={onDrop}
              onKeyDown={step}
              onKeyUp={onDrop}
            />
          )
        );
      })}
    </>
  );
}
