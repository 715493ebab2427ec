import type { Cut } from "../api/types";
import { CutFigures } from "../cut/CutFigures";
import { Flags } from "../quantities/Marks";
import { fixed } from "../quantities/numbers";

export function LastCut({ cut }: { cut?: Cut }) {
  if (!cut) {
    return (
      <section class="panel last-cut waiting" aria-label="Last cut">
        Start cutting. Dyno detects the cut automatically. The results appear here when the tool leaves the workpiece.
      </section>
    );
  }
  return (
    <section class="panel last-cut" aria-label="Last cut" key={cut.id}>
      <div class="about">
        <p class="row">
          <span class="faint">Last</span>
          <a href={`/cuts/${cut.id}`}>Cut {cut.id}</a>
          <span class="faint">{fixed(cut.end_s - cut.start_s, 1)} s</span>
        </p>
        <p class="row wrap">
          <Flags cut={cut} />
          {cut.flags.length === 0 && <span class="tag good">No flags</span>}
        </p>
      </div>
      <CutFigures cut={cut} />
    </section>
  );
}
