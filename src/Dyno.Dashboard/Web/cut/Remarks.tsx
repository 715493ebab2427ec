import type { Cut } from "../api/types";

/** Warnings that are no flags, and why results are not known. Each is said once. */
export function Remarks({ cut }: { cut: Cut }) {
  const warnings = cut.problems.filter(({ code }) => !cut.flags.includes(code));
  const reasons = [...new Set(Object.values(cut.absent ?? {}))];
  if (warnings.length + reasons.length === 0) return null;
  return (
    <ul class="whole flag-notes" aria-label="Remarks">
      {warnings.map(({ code, page_message }) => (
        <li key={code} class="note warn">
          {page_message}
        </li>
      ))}
      {reasons.map((reason) => (
        <li key={reason} class="note">
          {reason}
        </li>
      ))}
    </ul>
  );
}
