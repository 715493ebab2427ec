import { useEffect, useState } from "preact/hooks";

/** A number that goes up at this pace while `running`, to load something again. */
export function useTicks(running: boolean, everyMs: number): number {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    if (!running) return;
    const timer = setInterval(() => document.hidden || setTicks((before) => before + 1), everyMs);
    return () => clearInterval(timer);
  }, [running, everyMs]);
  return ticks;
}
