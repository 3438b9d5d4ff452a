import type { LucideIcon } from "lucide-react";

interface Option<T> {
  readonly value: T;
  readonly label: string;
  /** Shown in place of the label. */
  readonly icon?: LucideIcon;
}

interface ChoiceProps<T> {
  readonly label: string;
  readonly options: readonly Option<T>[];
  readonly value: T | undefined;
  readonly onChange: (value: T) => void;
}

/** One of a few. */
export function Segmented<T extends string>({ label, options, value, onChange }: ChoiceProps<T>) {
  return (
    <fieldset className="segmented" aria-label={label}>
      {options.map(({ value: own, label: text, icon: Icon }) => (
        <button key={own} type="button" aria-pressed={own === value} title={Icon && text} onClick={() => onChange(own)}>
          {Icon ? <Icon size={14} /> : text}
        </button>
      ))}
    </fieldset>
  );
}

/** One of many. */
export function Select<T extends string>({ label, options, value, onChange }: ChoiceProps<T>) {
  return (
    <label className="field">
      <span>{label}</span>
      <select value={value} onChange={({ target }) => onChange(target.value as T)}>
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </label>
  );
}

interface CheckboxProps {
  readonly label: string;
  readonly checked: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Checkbox({ label, checked, onChange }: CheckboxProps) {
  return (
    <label className="checkbox">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}
