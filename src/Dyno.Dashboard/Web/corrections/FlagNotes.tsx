import "./corrections.css";
import type { Changes, Cut } from "../api/types";
import { editCut } from "../details/details";
import { flagName, flagNote, flagTone } from "../quantities/words";
import { toastFailure } from "../shell/toast";

/** A cut's flags with their reasons. A person can dismiss each, and bring it back. */
export function FlagNotes({ cut }: { cut: Cut }) {
  if (cut.flags.length + cut.dismissed_flags.length === 0) return null;
  const button = (words: string, flag: string, changes: Changes) => (
    <button
      type="button"
      aria-label={`${words}: ${flagName(flag)}`}
      onClick={() => editCut(cut.id, changes).catch(toastFailure)}
    >
      {words}
    </button>
  );
  return (
    <ul class="whole flag-notes" aria-label="Flags">
      {cut.flags.map((flag) => (
        <li key={flag} class={`note ${flagTone(flag)}`}>
          {button("Dismiss", flag, { dismiss: [flag] })}
          <strong>{flagName(flag)}</strong> {flagNote(cut, flag)}
        </li>
      ))}
      {cut.dismissed_flags.map((flag) => (
        <li key={flag} class="note faint">
          {button("Restore", flag, { restore: [flag] })}
          <strong>{flagName(flag)}</strong> This flag was dismissed.
        </li>
      ))}
    </ul>
  );
}
