import { useLayoutEffect, useRef } from "preact/hooks";
import { useSize } from "../controls/hooks";
import { Key } from "../plots/Plot";
import { savePicture } from "../plots/picture";
import { type FigureSource, SaveControl } from "../plots/SaveControl";
import { Words } from "../quantities/Marks";
import { significant, withUnit } from "../quantities/numbers";
import { theme } from "../shell/preferences";
import { type Dot, type Drawing, draw, frameOf } from "./drawing";
import type { Scale } from "./scales";
import type { Axis } from "./types";

const unitWords = ({ unit, logarithmic }: Axis) => (logarithmic ? `${unit}, log scale` : unit);

interface Props extends Drawing {
  /** Names the data in the saved picture. */
  subject: string;
  remark?: string;
  figure?: FigureSource;
}

/** Points that open their cuts, among curves and bands. */
export function Scatter({ subject, remark, figure, ...drawing }: Props) {
  const { x, y, lines, dots } = drawing;
  const [area, { width, height }] = useSize<HTMLDivElement>();
  const canvas = useRef<HTMLCanvasElement>(null);
  const frame = frameOf(drawing, width, height);
  const look = theme.value;
  useLayoutEffect(() => {
    const pen = canvas.current?.getContext("2d");
    if (!pen || !width) return;
    Object.assign(pen.canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    pen.scale(devicePixelRatio, devicePixelRatio);
    draw(pen, frame, drawing);
  }, [frame, look]);

  const legend = lines.filter((line, i) => lines.findIndex(({ label }) => label === line.label) === i);
  const caption = { title: `${subject}: ${y.label} (${unitWords(y)})`, legend, footer: `${x.label} (${unitWords(x)})` };
  const link = (dot: Dot, what: string, value: number, up: Scale) => {
    const values = `${withUnit(significant(value), y.unit)} at ${withUnit(significant(dot.x, 3), x.unit)}`;
    const name = `${what} of ${dot.label}: ${values}${dot.outlier ? ", outlier" : ""}`;
    const style = { left: `${frame.x.at(dot.x)}px`, top: `${up.at(value)}px` };
    return (
      <a
        class="point"
        href={dot.cut === null ? undefined : `/cuts/${dot.cut}`}
        title={name}
        style={style}
        tabIndex={up === frame.y ? 0 : -1}
      >
        {name}
      </a>
    );
  };
  return (
    <section class="panel plot scatter" aria-label={y.label}>
      <header class="row">
        <h2>
          <Words text={y.label} />
        </h2>
        <span class="faint clip">{unitWords(y)}</span>
        <span class="faint push">{remark}</span>
        <SaveControl
          title={y.label}
          figure={figure}
          onPicture={() => canvas.current && savePicture(canvas.current, caption)}
        />
      </header>
      <div class="row wrap legend">
        {legend.map((line) => (
          <Key key={line.label} trace={line} />
        ))}
      </div>
      <div class="canvas" ref={area}>
        <canvas class="chart" ref={canvas} role="img" aria-label={`${y.label} against ${x.label}`} />
        {width > 0 && dots.map((dot) => link(dot, y.label, dot.y, frame.y))}
        {width > 0 && dots.map((dot) => frame.residual && link(dot, "Residual", dot.residual ?? 0, frame.residual))}
      </div>
      <footer>
        <Words text={x.label} /> <span class="faint">({unitWords(x)})</span>
      </footer>
    </section>
  );
}
