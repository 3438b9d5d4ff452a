import { Search } from "lucide-react";
import { type KeyboardEvent, useId, useMemo, useState } from "react";
import type { ModelSummary } from "../../contract/index.ts";
import { KindIcon } from "./kinds.tsx";
import { searchModels, useSearchShortcut } from "./search.ts";

const SHOWN = 10;

interface Props {
  readonly models: readonly ModelSummary[];
  readonly onChoose: (name: string) => void;
}

export function ModelSearch({ models, onChoose }: Props) {
  const id = useId();
  const field = useSearchShortcut();
  const [query, setQuery] = useState("");
  const [active, setActive] = useState(0);
  const [isOpen, setOpen] = useState(false);
  const matches = useMemo(() => (isOpen ? searchModels(models, query) : []), [models, query, isOpen]);
  const shown = matches.slice(0, SHOWN);

  function choose(model: ModelSummary | undefined) {
    if (!model) return;
    setQuery("");
    setOpen(false);
    onChoose(model.name);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "Enter") return choose(shown[active]);
    if (event.key === "Escape") return setOpen(false);
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    setOpen(true);
    setActive(shown.length > 0 ? (active + (event.key === "ArrowDown" ? 1 : shown.length - 1)) % shown.length : 0);
  }

  return (
    <div className="search">
      <Search size={15} />
      <input
        ref={field}
        className="input"
        role="combobox"
        aria-label="Find a model"
        aria-expanded={isOpen}
        aria-controls={id}
        aria-activedescendant={isOpen ? `${id}-${active}` : undefined}
        placeholder="Find a model"
        spellCheck={false}
        value={query}
        onChange={({ target }) => {
          setQuery(target.value);
          setActive(0);
          setOpen(true);
        }}
        onClick={() => setOpen(true)}
        onBlur={() => setOpen(false)}
        onKeyDown={onKeyDown}
      />
      <kbd>/</kbd>
      <div id={id} role="listbox" aria-label="Models" hidden={!isOpen}>
        {shown.map((model, index) => (
          <div
            key={model.name}
            id={`${id}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onMouseMove={() => setActive(index)}
            onMouseDown={() => choose(model)}
          >
            <KindIcon family={model.family} />
            <span className="truncate">{model.name}</span>
          </div>
        ))}
        {matches.length === 0 && <p>No model matches.</p>}
        {matches.length > SHOWN && <p>{matches.length - SHOWN} more. Type on to narrow them.</p>}
      </div>
    </div>
  );
}
