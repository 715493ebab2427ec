import { useEffect, useState } from "preact/hooks";
import type { Envelope, Maybe } from "../api/types";
import { useKeys, useLatest } from "../controls/hooks";
import { Icon, IconButton } from "../controls/Icon";
import { Switch } from "../controls/Switch";
import { nearest, type Span } from "../plots/traces";
import { fixed } from "../quantities/numbers";

const PACES = [0.1, 1, 10].map((value) => ({ value, label: `${value}×` }));

/** The mean of a result over the last hundredth of the plot before `time`, which is calm enough to follow. */
export function valueAt(envelope: Envelope | undefined, key: string, time: number): Maybe {
  const times = envelope?.time_s ?? [];
  const end = nearest(times, time) + 1;
  const count = Math.ceil(times.length / 100);
  const values =
    envelope?.columns[key]?.mean.slice(Math.max(0, end - count), end).filter((value) => value !== null) ?? [];
  return values.length > 0 ? values.reduce((sum, value) => sum + value) / values.length : null;
}

/** Moves a playhead over the span in view. A time of null is no replay. */
export function Replay({ span, time, onTime }: { span: Span; time: Maybe; onTime: (time: Maybe) => void }) {
  const [playing, setPlaying] = useState(false);
  const [pace, setPace] = useState(1);
  const now = useLatest({ span, time, pace, onTime });
  useEffect(() => {
    if (!playing) return;
    let before = performance.now();
    const timer = setInterval(() => {
      const { span, time, pace, onTime } = now.current;
      const elapsedS = (performance.now() - before) / 1000;
      before += elapsedS * 1000;
      const next = Math.max(time ?? span[0], span[0]) + elapsedS * pace;
      onTime(Math.min(next, span[1]));
      if (next >= span[1]) setPlaying(false);
    }, 33);
    return () => clearInterval(timer);
  }, [playing]);

  const toggle = () => {
    if (!playing && (time === null || time >= span[1])) onTime(span[0]);
    setPlaying(!playing);
  };
  const end = () => {
    setPlaying(false);
    onTime(null);
  };
  useKeys({ p: toggle });
  return (
    <footer class="row replay">
      <button type="button" aria-keyshortcuts="P" onClick={toggle}>
        <Icon name={playing ? "pause" : "play"} />
        {playing ? "Pause" : "Replay"}
      </button>
      <input
        type="range"
        aria-label="Replay position"
        min={0}
        max={1000}
        value={time === null ? 0 : (1000 * (time - span[0])) / (span[1] - span[0])}
        aria-valuetext={`${fixed(time ?? span[0], 2)} s`}
        onInput={(event) => onTime(span[0] + (event.currentTarget.valueAsNumber / 1000) * (span[1] - span[0]))}
      />
      <Switch label="Replay speed" choices={PACES} value={pace} onChange={setPace} />
      <IconButton icon="stop" label="End the replay" disabled={time === null} onClick={end} />
    </footer>
  );
}
