import "./circle.css";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useSize } from "../controls/hooks";
import { Panel } from "../controls/Panel";
import { savePicture } from "../plots/picture";
import { type FigureSource, SaveControl } from "../plots/SaveControl";
import { PHI, result } from "../quantities/fields";
import { fixed } from "../quantities/numbers";
import { shearSource } from "../quantities/words";
import { theme, unitSystem } from "../shell/preferences";
import { type CircleState, drawCircle, fittingScale, type Layout } from "./draw";

interface Props extends CircleState {
  source?: string | null;
  subject: string;
  figure?: FigureSource;
  /** Keeps the scale while the circle fits, so that it is seen to grow and shrink. */
  moving?: boolean;
  /** Why there are no forces. */
  absent: string;
  /** Beside the title: what the circle shows, when that is not plain. */
  tag?: ComponentChildren;
  children?: ComponentChildren;
}

const TITLE = "Merchant’s circle";

export function MerchantCircle({
  forces,
  rakeDeg,
  shearDeg,
  source,
  subject,
  figure,
  moving,
  absent,
  tag,
  children,
}: Props) {
  const [canvas, frame] = useSize<HTMLCanvasElement>();
  const layout = useRef<Layout>({ scale: 0, labels: new Map() }).current;
  const look = [theme.value, unitSystem.value, forces].join();
  useLayoutEffect(() => {
    const pen = canvas.current?.getContext("2d");
    if (!pen || !frame.width) return;
    Object.assign(pen.canvas, { width: frame.width * devicePixelRatio, height: frame.height * devicePixelRatio });
    pen.scale(devicePixelRatio, devicePixelRatio);
    if (forces) {
      const fits = fittingScale(forces, frame);
      if (!moving) Object.assign(layout, { scale: fits, labels: new Map() });
      else if (layout.scale > fits || layout.scale < fits * 0.55) layout.scale = fits * 0.96;
    }
    drawCircle(pen, frame, { forces, rakeDeg, shearDeg }, layout);
  }, [look, rakeDeg, shearDeg, frame, moving]);

  const angle =
    forces && shearDeg !== null ? `${result(PHI).symbol} ${fixed(shearDeg, 1)}° · ${shearSource(source)}` : "";
  const remark = !forces ? absent : rakeDeg === null ? "Enter the rake angle to see the other forces" : null;
  const save = () => canvas.current && savePicture(canvas.current, { title: `${subject}: ${TITLE}`, footer: angle });
  return (
    <Panel
      title={TITLE}
      class="circle"
      tools={
        <>
          {tag}
          <span class="push" />
          <SaveControl title={TITLE} figure={figure} onPicture={save} />
        </>
      }
    >
      <div class="canvas">
        <canvas
          class="chart"
          ref={canvas}
          role="img"
          aria-label={`The forces on the chip, to scale. ${remark ?? angle}`}
        />
        <p class={forces ? "caption" : "message"}>{remark ?? angle}</p>
      </div>
      {children}
    </Panel>
  );
}
