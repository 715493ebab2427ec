import { decimalsFor, fixed, significant } from "../quantities/numbers";
import type { Preview, PreviewColumn } from "./types";

interface Props {
  preview: Preview;
  column: PreviewColumn;
  flipped: boolean;
  showsCuts: boolean;
}

/** Each step's range as a band. A step without samples breaks it. */
function band({ min, max }: NonNullable<PreviewColumn["plot"]>, height: (value: number) => number): string {
  let path = "";
  let upper: string[] = [];
  let lower: string[] = [];
  for (let i = 0; i <= min.length; i++) {
    const low = min[i];
    const high = max[i];
    if (low != null && high != null) {
      upper.push(`${i + 0.5} ${height(high).toFixed(4)}`);
      lower.push(`${i + 0.5} ${height(low).toFixed(4)}`);
    } else if (upper.length > 0) {
      path += `M${[...upper, ...lower.reverse()].join("L")}Z`;
      upper = [];
      lower = [];
    }
  }
  return path;
}

/** A whole column with its sign, over the cuts and the doubtful loads that an import would find. */
export function ColumnPlot({ preview: { axis, cuts, doubtful }, column, flipped, showsCuts }: Props) {
  const { plot, min, max, name } = column;
  if (!plot || min === null || max === null) return <span class="faint">No values</span>;
  const share = (value: number) => (max > min ? (value - min) / (max - min) : 0.5);
  const height = (value: number) => (flipped ? share(value) : 1 - share(value));
  const size = Math.max(-min, max);
  const label = (value: number) =>
    size >= 1e5 || (size > 0 && size < 0.01) ? value.toExponential(1) : fixed(value, decimalsFor(size, 3));
  const shade = (kind: string, { start_s, end_s }: { start_s: number; end_s: number }) => (
    <rect class={kind} x={(start_s - axis.from) / axis.step} width={(end_s - start_s) / axis.step} y={-1} height={3} />
  );
  return (
    <div class="column-plot">
      <div class="ends faint">
        <span>{label(flipped ? -min : max)}</span>
        <span>{label(flipped ? -max : min)}</span>
      </div>
      <svg
        viewBox={`0 -0.08 ${plot.min.length} 1.16`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`Plot of ${name}`}
      >
        {showsCuts && cuts?.map((cut) => shade("found", cut))}
        {showsCuts && doubtful.map((doubt) => shade("doubted", doubt))}
        <path d={band(plot, height)} />
      </svg>
    </div>
  );
}

/** The ends and the middle of the plots' axis. */
export function PlotAxis({ preview: { axis, columns } }: { preview: Preview }) {
  const steps = columns.find(({ plot }) => plot)?.plot?.min.length ?? 0;
  const label = (share: number) => {
    const place = axis.from + share * steps * axis.step;
    return axis.unit === "s" ? `${significant(place, 3)} s` : `row ${Math.round(place - share)}`;
  };
  return (
    <div class="plot-axis faint">
      {[0, 0.5, 1].map((share) => (
        <span key={share}>{label(share)}</span>
      ))}
    </div>
  );
}
