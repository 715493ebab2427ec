import "./milling.css";
import { useMemo } from "preact/hooks";
import { cutsVersion } from "../api/feed";
import type { Cut } from "../api/types";
import { useResource } from "../api/useResource";
import { Plot } from "../plots/Plot";
import type { Trace } from "../plots/traces";
import { penOf, result, unitOf } from "../quantities/fields";
import { significant } from "../quantities/numbers";
import { subjectOf } from "../quantities/words";
import type { ForcesByRole, Milled, Predicted } from "./types";

const KEYS = { ff: "feed_force_n", ffn: "feed_normal_force_n", fp: "axial_force_n" };

function tracesOf(x: number[], forces: ForcesByRole, size: number, dashed: boolean): Trace[] {
  return Object.entries(KEYS).flatMap(([role, key]) => {
    const y = forces[role]?.map((force) => force / size);
    const label = result(key, "milling").symbol + (dashed ? " predicted" : "");
    // The prediction for an earlier revision may have other angles.
    return y?.length === x.length ? [{ ...penOf(key), dashed, unlisted: dashed, label, x, y }] : [];
  });
}

function ToothPeaks({ peaks }: { peaks: number[] }) {
  const { name, size } = unitOf("force");
  return (
    <ol class="tooth-peaks" aria-label="Peak force of each tooth">
      {peaks.map((peak, tooth) => (
        <li key={tooth}>
          <span class="faint">Tooth {tooth + 1}</span> {significant(peak / size, 4)} {name}
          <span class="share" style={{ width: `${(100 * peak) / Math.max(...peaks)}%` }} />
        </li>
      ))}
    </ol>
  );
}

/** The forces over one revolution, with the prediction of the cut's series and the peak of each tooth. */
export function Revolution({ cut, milled }: { cut: Cut; milled: Milled }) {
  const { data: predicted } = useResource<Predicted>(`/api/cuts/${cut.id}/predicted`, cutsVersion.value);
  const { name, size } = unitOf("force");
  const { profile } = milled;
  const traces = useMemo(
    () =>
      profile
        ? [
            ...tracesOf(profile.angle_deg, profile.forces, size, false),
            ...tracesOf(profile.angle_deg, predicted?.forces ?? {}, size, true),
          ]
        : [],
    [profile, predicted, size],
  );
  if (!profile) return null;
  return (
    <div class="whole revolution">
      <Plot
        title="One revolution"
        unit={name}
        xLabel={milled.aligned ? "Angle θ of tooth 1" : "Angle"}
        xUnit="°"
        span={[0, 360]}
        traces={traces}
        subject={subjectOf(cut)}
        footer={
          <div class="about-revolution">
            {milled.tooth_peaks_n.length > 0 && <ToothPeaks peaks={milled.tooth_peaks_n} />}
            <p class="faint">
              The mean of {milled.revolutions} revolutions at {significant(milled.rpm ?? 0, 5)} rpm. {predicted?.note}
            </p>
          </div>
        }
      />
    </div>
  );
}
