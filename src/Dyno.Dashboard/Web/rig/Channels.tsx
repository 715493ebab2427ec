import { useState } from "preact/hooks";
import { send } from "../api/client";
import { status } from "../api/feed";
import { Options } from "../controls/Options";
import { Empty, Panel } from "../controls/Panel";
import { columnRoles } from "../import/choices";
import { plain } from "../quantities/numbers";
import { areEnough, neededWords, processChoices, TURNING } from "../quantities/processes";
import { toast } from "../shell/toast";
import { ChannelTable, type Uses } from "./ChannelTable";
import type { Rig } from "./types";
import { useChange } from "./useChange";

const TIME_UNITS = {
  "": "From its name, or seconds",
  s: "Seconds",
  ms: "Milliseconds",
  us: "Microseconds",
  ns: "Nanoseconds",
  min: "Minutes",
  h: "Hours",
};

const usesOf = ({ columns }: Rig): Uses =>
  Object.fromEntries(columns.map(({ reference, role, flipped }) => [reference, { role: role ?? "", flipped }]));

const mapOf = (uses: Uses): string =>
  Object.entries(uses)
    .flatMap(([reference, use]) => (use?.role ? [`${use.role}=${use.flipped ? "-" : ""}${reference}`] : []))
    .sort()
    .join();

/** The live channels with their roles, and the buttons that apply and save them. */
export function Channels({ rig, onAnswer }: { rig: Rig; onAnswer: (rig: Rig) => void }) {
  const [draft, setDraft] = useState<{ process: string; uses: Uses; timeUnit: string } | null>(null);
  const { make, busy, outcome } = useChange();
  const present = { process: rig.process, uses: usesOf(rig), timeUnit: rig.time_unit ?? "" };
  const { process, uses, timeUnit } = draft ?? present;
  const map = mapOf(uses);
  const lacksForces =
    rig.columns.length > 0 &&
    !areEnough(
      Object.values(uses).map((use) => use?.role),
      process,
    );
  // A map from another device may name columns that this one lacks; what is shown can then replace it.
  const misfit = lacksForces ? null : rig.cause?.page_message;
  const changed =
    process !== present.process || map !== mapOf(present.uses) || timeUnit !== present.timeUnit || !!misfit;
  const now = status.value;

  const choose = (next: string) => {
    const kept = Object.entries(uses).filter(([, use]) => (use?.role ?? "") in columnRoles(next));
    setDraft({ process: next, uses: Object.fromEntries(kept), timeUnit });
  };
  const apply = async (interrupt: boolean) => {
    const applied = await send<Rig>("POST", "/api/rig/roles", { process, map, time_unit: timeUnit || null, interrupt });
    onAnswer(applied);
    setDraft(null);
    const asAsked = mapOf(usesOf(applied)) === map;
    toast(
      asAsked
        ? "A new recording begins with these roles."
        : "Applied. A channel that has the name of an unassigned role still has that role.",
      !asAsked,
    );
  };
  const save = async (interrupt: boolean) => {
    if (changed) await apply(interrupt);
    onAnswer(await send<Rig>("POST", "/api/rig/save"));
  };
  return (
    <Panel
      title="Raw channels"
      tools={now?.rate_hz && <span class="faint">{plain(now.rate_hz, 5)} samples per second</span>}
    >
      {rig.columns.length === 0 ? (
        <Empty title="No samples yet">
          <p>The channels appear as soon as the port sends them.</p>
        </Empty>
      ) : (
        <div class={now?.state === "streaming" ? "padded scroller" : "padded scroller stale"}>
          <div class="row">
            <select
              aria-label="Process"
              disabled={!rig.port}
              value={process}
              onChange={(event) => choose(event.currentTarget.value)}
            >
              <Options of={processChoices()} />
            </select>
            <p class="faint">
              Press on the {process === TURNING ? "tool in the cutting direction" : "workpiece along each axis"}, and
              see which channel changes. If its value falls, flip its sign.
            </p>
          </div>
          {process !== present.process && (
            <p class="note">Changing the process starts a new recording, and clears the current conditions and plan.</p>
          )}
          <ChannelTable
            process={process}
            columns={rig.columns}
            uses={uses}
            onChange={rig.port ? (next) => setDraft({ process, uses: next, timeUnit }) : undefined}
          />
          {rig.port && map.includes("time=") && (
            <label class="row time-unit">
              Unit of the time column
              <select
                value={timeUnit}
                onChange={(event) => setDraft({ process, uses, timeUnit: event.currentTarget.value })}
              >
                <Options of={TIME_UNITS} />
              </select>
            </label>
          )}
        </div>
      )}
      <footer class="stack">
        {lacksForces && (
          <p class="note warn">
            Choose the channel of {neededWords(process)}. Until then the channels are only stored.
          </p>
        )}
        {misfit && !draft && <p class="note bad">{misfit}</p>}
        {rig.problems.map(({ page_message: warning }) => (
          <p key={warning} class="note warn">
            {warning}
          </p>
        ))}
        {outcome}
        <div class="row">
          {rig.port && (
            <span class={rig.saved && !changed ? "tag good" : "tag warn"}>
              {changed ? "Not applied" : rig.saved ? "Saved" : "Not saved"}
            </span>
          )}
          <span class="faint clip" title={rig.file}>
            {rig.port ? rig.file : "Connect a port to assign its roles and save them."}
          </span>
          <span class="push" />
          {changed && draft && (
            <button type="button" class="quiet" onClick={() => setDraft(null)}>
              Undo
            </button>
          )}
          <button type="button" disabled={!changed || lacksForces || busy} onClick={() => make(apply)}>
            Apply
          </button>
          <button
            type="button"
            class="primary"
            disabled={!rig.port || (changed && lacksForces) || busy}
            onClick={() => make(save)}
          >
            {changed ? "Apply and save" : "Save"}
          </button>
        </div>
      </footer>
    </Panel>
  );
}
