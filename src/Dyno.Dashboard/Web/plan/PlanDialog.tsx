import type { TargetedEvent } from "preact";
import { useRef, useState } from "preact/hooks";
import { send } from "../api/client";
import { liveProcess, status } from "../api/feed";
import type { Problem } from "../api/types";
import { useResource } from "../api/useResource";
import { Dialog } from "../controls/Dialog";
import { Icon } from "../controls/Icon";
import { changeOf, type Detail, detailsNamed } from "../details/details";
import { unitOf } from "../quantities/fields";
import { counted } from "../quantities/numbers";
import { type PlanRow, rowWords } from "./rows";

const ROUTE = "/api/live/plan";
const MOST_LISTED = 200;
const LISTS: Record<string, Record<string, string>> = {
  turning: { feed: "Feeds", speed: "Speeds", depth: "Depths" },
  milling: { "tooth-feed": "Feeds per tooth", "radial-width": "Radial widths", depth: "Depths", speed: "Speeds" },
  drilling: { feed: "Feeds", speed: "Speeds" },
};

interface PlanView {
  rows: PlanRow[];
  row: number | null;
  problems: Problem[];
}

/** A bare number is in the shown unit. Commas part the values, unless semicolons do. */
function listOf(detail: Detail, typed: string): string {
  const mark = typed.includes(";") ? ";" : ",";
  return typed
    .split(mark)
    .map((value) => changeOf(detail, value)[detail.name])
    .join(mark);
}

function Rows({ rows, row }: PlanView) {
  const first = Math.max(1, (row ?? rows.length) - MOST_LISTED / 2);
  return (
    <ol class="plan-rows" start={first} aria-label="Rows of the plan">
      {rows.slice(first - 1, first - 1 + MOST_LISTED).map((values, i) => (
        <li key={first + i} aria-current={first + i === row}>
          {rowWords(values)}
        </li>
      ))}
    </ol>
  );
}

export function PlanDialog({ onClose }: { onClose: () => void }) {
  const [outcome, setOutcome] = useState<{ warnings?: Problem[]; problem?: string; changes: number }>({ changes: 0 });
  const { data: plan } = useResource<PlanView>(ROUTE, `${outcome.changes} ${status.value?.plan?.row}`);
  const chooser = useRef<HTMLInputElement>(null);
  const labels = LISTS[liveProcess.value] ?? {};
  const details = detailsNamed(Object.keys(labels));
  const follow = (change: Promise<PlanView>) =>
    change.then(
      ({ problems }) => setOutcome(({ changes }) => ({ warnings: problems, changes: changes + 1 })),
      ({ message }: Error) => setOutcome(({ changes }) => ({ problem: message, changes })),
    );
  const make = (event: TargetedEvent<HTMLFormElement>) => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const lists = Object.fromEntries(
      details.map((each) => [`${each.name.replace("-", "_")}s`, listOf(each, String(form.get(each.name)))]),
    );
    follow(send("POST", ROUTE, { ...lists, repeats: Number(form.get("repeats")), random: form.has("random") }));
  };
  const load = ({ currentTarget: input }: TargetedEvent<HTMLInputElement>) => {
    const file = input.files?.[0];
    if (!file) return;
    const upload = send<{ id: string }>("POST", `/api/uploads?name=${encodeURIComponent(file.name)}`, file);
    follow(upload.then(({ id }) => send("POST", `${ROUTE}/from/${id}`)));
    input.value = "";
  };
  return (
    <Dialog title="Plan" onClose={onClose}>
      {status.value?.mode === "simulator" && (
        <p class="note staged">
          The built-in simulator follows a plan only if Dyno was started with that plan's file. Changes made here affect
          the stored conditions, but not what the simulator cuts.
        </p>
      )}
      <div class="plan-dialog">
        <form class="stack" onSubmit={make}>
          <p class="faint">
            The plan has every combination. Separate values with commas, or with semicolons if they have decimal commas.
          </p>
          {Object.entries(labels).map(([name, label], i) => (
            <label key={name}>
              {label}
              <input type="text" name={name} autocomplete="off" placeholder="Same as in Next cut" />
              <span class="faint">{unitOf(details[i]?.dimension ?? "").name}</span>
            </label>
          ))}
          <label>
            Repeats
            <input type="number" name="repeats" min={1} max={100} defaultValue="1" required />
          </label>
          <label class="row">
            <input type="checkbox" name="random" />
            Random order, so that tool wear does not bias the results
          </label>
          <div class="row">
            <button type="submit" class="primary">
              Create the plan
            </button>
            <button
              type="button"
              title="A row for each cut, under headings such as feed"
              onClick={() => chooser.current?.click()}
            >
              <Icon name="upload" />
              Load a table
            </button>
            <input hidden type="file" ref={chooser} onChange={load} />
          </div>
        </form>
        <div class="stack">
          <div class="row">
            <strong>{plan?.rows.length ? counted(plan.rows.length, "cut") : "No plan"}</strong>
            <button
              type="button"
              class="push"
              disabled={!plan?.rows.length}
              onClick={() => follow(send("DELETE", ROUTE))}
            >
              Clear the plan
            </button>
          </div>
          {plan && <Rows {...plan} />}
        </div>
      </div>
      {outcome.problem && (
        <p class="note bad" role="alert">
          {outcome.problem}
        </p>
      )}
      {outcome.warnings?.map(({ page_message: warning }) => (
        <p key={warning} class="note warn">
          {warning}
        </p>
      ))}
    </Dialog>
  );
}
