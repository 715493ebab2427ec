import type { TargetedKeyboardEvent, TargetedPointerEvent } from "preact";
import type { Span } from "../plots/traces";
import { fixed } from "../quantities/numbers";

interface Props {
  window: Span;
  /** What the plot shows. */
  span: Span;
  /** The cut, which the window cannot leave. */
  limits: Span;
  onMove: (window: Span) => void;
  onDrop: () => void;
}

const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

/** The steady window's two edges, to drag or to move with the arrow keys. */
export function SteadyWindow({ window: [from, to], span, limits, onMove, onDrop }: Props) {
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
          if (way) move(at + (way * length) / (event.shiftKey ? 20 : 200));
        };
        const inView = at >= span[0] - length / 1000 && at <= span[1] + length / 1000;
        return (
          inView && (
            <div
              key={name}
              class="edge"
              style={{ left: `${(100 * (at - span[0])) / length}%` }}
              role="slider"
              tabIndex={0}
              title="Drag to move the steady window"
              aria-label={`Steady window ${name}`}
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
