import "./compare.css";
import { cutsVersion } from "../api/feed";
import type { Cut } from "../api/types";
import { useResource } from "../api/useResource";
import { Icon } from "../controls/Icon";
import { Empty } from "../controls/Panel";
import { Swatch } from "../quantities/Marks";
import { moment } from "../quantities/numbers";
import { idsParam, setParams } from "../shell/address";
import { Differences, penOfCut } from "./Differences";
import { Overlay } from "./Overlay";

/** As many as there are colours that stay apart. */
const MOST_CUTS = 8;
const OFFERED = 30;

function AddCut({ ids }: { ids: number[] }) {
  const { data = [] } = useResource<Cut[]>(`/api/cuts?order=desc&limit=${OFFERED}`, cutsVersion.value);
  return (
    <select
      aria-label="Add a recent cut"
      value=""
      disabled={ids.length >= MOST_CUTS}
      onChange={(event) => setParams({ ids: [...ids, event.currentTarget.value].join() })}
    >
      <option value="">Add a recent cut</option>
      {data
        .filter(({ id }) => !ids.includes(id))
        .map(({ id, started, series, material }) => (
          <option key={id} value={id}>
            {[`Cut ${id}`, moment(started), series, material].filter(Boolean).join(" · ")}
          </option>
        ))}
    </select>
  );
}

export function ComparePage() {
  const asked = idsParam("ids");
  const ids = asked.slice(0, MOST_CUTS);
  const { data, error } = useResource<Cut[]>(
    ids.length > 0 ? `/api/cuts?ids=${ids}&channels=true` : null,
    cutsVersion.value,
  );
  const cuts = ids.flatMap((id) => data?.filter((cut) => cut.id === id) ?? []);
  const [base] = cuts;
  const choose = (
    <>
      <AddCut ids={cuts.map(({ id }) => id)} />
      <a class="button" href={ids.length > 0 ? `/cuts?picked=${ids}` : "/cuts"}>
        Choose from all cuts
      </a>
    </>
  );
  if (ids.length > 0 && !data) return <Empty title={error ?? "Loading the cuts…"} failed={!!error} />;
  if (!base) {
    return (
      <Empty title={ids.length > 0 ? "These cuts are not in the store" : "Choose the cuts to compare"}>
        <p>
          Up to {MOST_CUTS} cuts are plotted together from the moment the tool enters. A table shows their differences.
        </p>
        <div class="row choose">{choose}</div>
      </Empty>
    );
  }
  return (
    <div class="compare">
      <header class="row wrap choose">
        {cuts.map(({ id }, place) => (
          <button
            key={id}
            type="button"
            aria-label={`Remove cut ${id}`}
            onClick={() => setParams({ ids: ids.filter((other) => other !== id).join() })}
          >
            <Swatch {...penOfCut(place)} />
            Cut {id}
            <Icon name="close" />
          </button>
        ))}
        {choose}
        {asked.length > cuts.length && (
          <span class="tag warn">
            {cuts.length} of the {asked.length} selected cuts are shown. The limit is {MOST_CUTS}.
          </span>
        )}
        <span class="push faint">Time starts when the tool enters. Drag over a plot to zoom.</span>
      </header>
      <Overlay cuts={cuts} />
      <Differences cuts={cuts} base={base} />
    </div>
  );
}
