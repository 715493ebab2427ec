import { Icon, type IconName } from "./Icon";

export interface Choice<T> {
  value: T;
  label: string;
  icon?: IconName;
}

/** A few choices, of which one holds. */
export function Switch<T>(props: { label: string; choices: Choice<T>[]; value: T; onChange: (value: T) => void }) {
  return (
    <fieldset class="switch" aria-label={props.label}>
      {props.choices.map(({ value, label, icon }) => (
        <button
          key={label}
          type="button"
          aria-pressed={value === props.value}
          aria-label={icon && label}
          title={icon && label}
          onClick={() => props.onChange(value)}
        >
          {icon ? <Icon name={icon} /> : label}
        </button>
      ))}
    </fieldset>
  );
}
