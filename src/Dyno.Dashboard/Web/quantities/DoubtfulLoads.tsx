import type { Doubt } from "../api/types";
import { FC, result } from "./fields";
import { fixed, reading, spoken } from "./numbers";

/** The loads of a recording that may be cuts. */
export function DoubtfulLoads({ doubts, recording }: { doubts: Doubt[]; recording: number }) {
  if (doubts.length === 0) return null;
  return (
    <ul class="doubtful-loads" aria-label="Doubtful loads">
      {doubts.map(({ start_s, end_s, peak_n, reason }) => (
        <li key={start_s}>
          <strong>
            {fixed(start_s, 2)} to {fixed(end_s, 2)} s, up to {spoken(reading(result(FC), peak_n))}.
          </strong>{" "}
          {reason} <a href={`/recordings/${recording}?doubt=${start_s}`}>Show it</a>
        </li>
      ))}
    </ul>
  );
}
