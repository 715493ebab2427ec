import "./rig.css";
import { useComputed } from "@preact/signals";
import { useCallback, useEffect, useRef, useState } from "preact/hooks";
import { get } from "../api/client";
import { status } from "../api/feed";
import { Empty, Panel } from "../controls/Panel";
import { counted } from "../quantities/numbers";
import { Calibration } from "./Calibration";
import { Channels } from "./Channels";
import { Connection } from "./Connection";
import type { Rig } from "./types";

const POLL_MS = 200;
const POLLS_PER_PORT_LIST = 10;

function Rejected({ frame }: { frame: Rig["last_rejected"] }) {
  const frames = status.value?.rejected_frames ?? 0;
  return (
    <Panel
      title="Last rejected bytes"
      class="rejected"
      tools={frames > 0 && <span class="tag warn">{counted(frames, "frame")}</span>}
    >
      <div class="padded stack">
        {frame ? (
          <>
            <dl>
              <dt>Text</dt>
              <dd>{frame.text}</dd>
              <dt>Hex</dt>
              <dd>{frame.hex}</dd>
            </dl>
            <p class="faint hint">
              {counted(frame.bytes, "byte")} with no sample. A few rejected frames are normal while connecting. If they
              continue, the baud rate or protocol is wrong.
            </p>
          </>
        ) : (
          <p class="faint">None.</p>
        )}
      </div>
    </Panel>
  );
}

function Setup() {
  const [{ rig, polls }, setSeen] = useState<{ rig?: Rig; polls: number }>({ polls: 0 });
  const answers = useRef(0);
  const show = useCallback((next: Rig) => setSeen((old) => ({ rig: next, polls: old.polls + 1 })), []);
  useEffect(() => {
    const left = new AbortController();
    let timer = 0;
    const poll = async () => {
      const before = answers.current;
      // The shell tells of a lost connection. An answer that a change has overtaken is dropped.
      const next = document.hidden ? undefined : await get<Rig>("/api/rig", left.signal).catch(() => undefined);
      if (left.signal.aborted) return;
      if (next && before === answers.current) show(next);
      timer = setTimeout(poll, POLL_MS);
    };
    poll();
    return () => {
      left.abort();
      clearTimeout(timer);
    };
  }, [show]);
  if (!rig) return <Empty title="Loading…" />;
  const answered = (next: Rig) => {
    answers.current++;
    show(next);
  };
  return (
    <div class="rig">
      <aside class="stack">
        <Connection rig={rig} beat={Math.floor(polls / POLLS_PER_PORT_LIST)} />
        <Rejected frame={rig.last_rejected} />
      </aside>
      <div class="stack measuring">
        {rig.port && <Calibration columns={rig.columns} />}
        <Channels
          key={[rig.port, ...rig.columns.map(({ reference }) => reference)].join()}
          rig={rig}
          onAnswer={answered}
        />
      </div>
    </div>
  );
}

export function RigPage() {
  const mode = useComputed(() => status.value?.mode).value;
  if (!mode) return <Empty title="Connecting…" />;
  if (mode === "port" || mode === "simulator") return <Setup />;
  return (
    <Empty title="There is no rig to set up">
      <p>
        This Dyno {mode === "replay" ? "replays a recording" : "serves stored data only"}, so it opens no port. Stop it
        and start Dyno in the usual way; then choose the port here.
      </p>
    </Empty>
  );
}
