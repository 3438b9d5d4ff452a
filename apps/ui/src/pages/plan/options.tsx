// A plan's options live in the address, under the names of the flags of `weft plan`.
import { useId, useState } from "react";
import { useApi } from "../../api/client.ts";
import { useAddress } from "../../components/address.ts";
import { Checkbox } from "../../components/controls.tsx";
import { Card } from "../../components/layout.tsx";
import type { PlanRequest } from "../../contract/index.ts";

const TIMES = [
  { option: "start", flag: "start", label: "Start", example: "1 week ago" },
  { option: "end", flag: "end", label: "End", example: "yesterday" },
] as const;

const SELECTORS = [
  { option: "selectModels", flag: "select-model", label: "Take changes only of", example: "shop.orders+, tag:finance" },
  { option: "restateModels", flag: "restate-model", label: "Restate", example: "shop.orders" },
  {
    option: "allowDestructiveModels",
    flag: "allow-destructive-model",
    label: "Allow destructive changes to",
    example: "shop.orders",
  },
  {
    option: "allowAdditiveModels",
    flag: "allow-additive-model",
    label: "Allow additive changes to",
    example: "shop.orders",
  },
] as const;

const SWITCHES = [
  { option: "forwardOnly", flag: "forward-only", label: "Forward-only" },
  { option: "includeUnmodified", flag: "include-unmodified", label: "Include unmodified models" },
  { option: "skipBackfill", flag: "skip-backfill", label: "Skip the backfill" },
  { option: "adopt", flag: "adopt", label: "Adopt existing tables" },
  { option: "skipTests", flag: "skip-tests", label: "Skip unit tests" },
  { option: "skipLinter", flag: "skip-linter", label: "Skip the linter" },
] as const;

export function optionsIn(address: Readonly<Record<string, string | undefined>>): PlanRequest {
  const listed = (text: string) => text.split(",").flatMap((part) => part.trim() || []);
  return Object.fromEntries([
    ...TIMES.flatMap(({ option, flag }) => (address[flag] ? [[option, address[flag]]] : [])),
    ...SELECTORS.flatMap(({ option, flag }) => (address[flag] ? [[option, listed(address[flag])]] : [])),
    ...SWITCHES.flatMap(({ option, flag }) => (address[flag] ? [[option, true]] : [])),
  ]);
}

export function OptionsCard() {
  const [address, setAddress] = useAddress();
  const set = (flag: string, value: string | undefined) => setAddress({ [flag]: value }, { replace: true });
  return (
    <Card>
      <div className="options">
        {[...TIMES, ...SELECTORS].map(({ flag, label, example }) => (
          <TextField
            key={flag}
            label={label}
            title={`--${flag}`}
            placeholder={example}
            value={address[flag] ?? ""}
            onCommit={(value) => set(flag, value)}
          />
        ))}
      </div>
      <div className="switches">
        {SWITCHES.map(({ flag, label }) => (
          <Checkbox
            key={flag}
            label={label}
            checked={Boolean(address[flag])}
            onChange={(on) => set(flag, on ? "1" : undefined)}
          />
        ))}
      </div>
    </Card>
  );
}

/** Any name may be typed, since a plan creates its environment. */
export function EnvironmentField({ environment }: { readonly environment: string }) {
  const [, setAddress] = useAddress();
  const names = new Set(["prod", ...(useApi("environmentNames", {}).data ?? []), "dev"]);
  const list = useId();
  return (
    <>
      <TextField
        label="Environment"
        list={list}
        value={environment}
        onCommit={(value) => setAddress({ environment: value })}
      />
      <datalist id={list}>
        {[...names].map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
    </>
  );
}

interface TextFieldProps {
  readonly label: string;
  readonly value: string;
  readonly title?: string;
  readonly placeholder?: string;
  readonly list?: string;
  /** On Enter, on leaving the field, or on picking from its list: not for each key, since each value is a plan. */
  readonly onCommit: (value: string) => void;
}

function TextField({ label, value, onCommit, ...attributes }: TextFieldProps) {
  const [draft, setDraft] = useState<string>();
  const commit = (text: string) => {
    setDraft(undefined);
    if (text.trim() !== value) onCommit(text.trim());
  };
  return (
    <label className="field">
      <span>{label}</span>
      <input
        {...attributes}
        className="input"
        spellCheck={false}
        value={draft ?? value}
        onChange={({ target, nativeEvent }) => {
          const isPicked = !(nativeEvent instanceof InputEvent) || nativeEvent.inputType === "insertReplacementText";
          if (isPicked) commit(target.value);
          else setDraft(target.value);
        }}
        onBlur={({ target }) => commit(target.value)}
        onKeyDown={({ key, currentTarget }) => key === "Enter" && commit(currentTarget.value)}
      />
    </label>
  );
}
