import { useState } from "preact/hooks";

interface Props {
  text: string;
  id?: string;
  label?: string;
  placeholder?: string;
  onChange: (text: string) => void;
}

/** Reports its text on Enter or on leaving the field. A preview that arrives meanwhile does not undo the typing. */
export function TextField({ text, id, label, placeholder, onChange }: Props) {
  const [draft, setDraft] = useState<string | null>(null);
  return (
    <input
      id={id}
      type="text"
      autocomplete="off"
      aria-label={label}
      placeholder={placeholder}
      value={draft ?? text}
      onInput={(event) => setDraft(event.currentTarget.value)}
      onChange={(event) => {
        onChange(event.currentTarget.value);
        setDraft(null);
      }}
    />
  );
}
