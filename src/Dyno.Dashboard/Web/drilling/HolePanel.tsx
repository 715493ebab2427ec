import "./drilling.css";
import { cutsVersion } from "../api/feed";
import { useResource } from "../api/useResource";
import { Panel } from "../controls/Panel";
import { type Choice, Switch } from "../controls/Switch";
import { editCut } from "../details/details";
import { unitOf } from "../quantities/fields";
import { fixed, significant, withUnit } from "../quantities/numbers";
import { toastFailure } from "../shell/toast";
import { DepthPlot } from "./DepthPlot";
import type { Drilling, DrillingCut, Hole, HoleChoice, HolePlace } from "./types";

const choices: Choice<HoleChoice>[] = [
  { value: "auto", label: "Automatic" },
  { value: "new", label: "New hole" },
  { value: "same", label: "Next peck" },
];

function facts(drilling: Drilling, place: HolePlace): [string, string][] {
  const { entry_s, full_from_s, full_to_s, breakthrough_s } = drilling;
  const length = unitOf("length");
  const isFull = full_from_s !== null && full_to_s !== null;
  const depth = place.depth_mm === null ? null : withUnit(significant(place.depth_mm / length.size, 3), length.name);
  return [
    ["Entry", entry_s === null ? "No ramp" : `${fixed(entry_s, 2)} s long`],
    ["Full engagement", isFull ? `${fixed(full_from_s, 2)} to ${fixed(full_to_s, 2)} s` : "Not reached"],
    ["Breakthrough", breakthrough_s === null ? "None" : `From ${fixed(breakthrough_s, 2)} s`],
    ["Depth reached", depth ?? "Needs feed and speed"],
  ];
}

function title({ pecks }: Drilling, place: HolePlace): string {
  if (place.pecks === 1) return `Hole ${place.number}`;
  const own = pecks === 1 ? `peck ${place.peck}` : `pecks ${place.peck}–${place.peck + pecks - 1}`;
  return `Hole ${place.number}, ${own} of ${place.pecks}`;
}

/** The phases of a drilling cut, its place in its hole, and the hole's loads over the depth. */
export function HolePanel({ cut }: { cut: DrillingCut }) {
  const { drilling } = cut;
  const { data: hole } = useResource<Hole>(drilling ? `/api/cuts/${cut.id}/hole` : null, cutsVersion.value);
  const place = drilling?.hole;
  if (!drilling || !place) return null;
  const overrule = place.decided_by !== "first-cut" && (
    <span class="push">
      <Switch
        label="New hole or next peck"
        choices={choices}
        value={cut.hole_given ?? "auto"}
        onChange={(choice) => editCut(cut.id, { hole: choice }).catch(toastFailure)}
      />
    </span>
  );
  return (
    <>
      <Panel title={title(drilling, place)} tools={overrule}>
        <div class="padded hole">
          <dl>
            {facts(drilling, place).map(([label, value]) => (
              <div key={label}>
                <dt class="faint">{label}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
          <p class="faint">{place.reason}</p>
        </div>
      </Panel>
      {hole && hole.profile.length > 1 && (
        <div class="depth-plots">
          <DepthPlot cut={cut.id} hole={hole} load="thrust_n" trend={place.trend?.thrust_n} />
          <DepthPlot cut={cut.id} hole={hole} load="torque_n_m" trend={place.trend?.torque_n_m} />
        </div>
      )}
    </>
  );
}
