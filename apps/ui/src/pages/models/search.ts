import { type RefObject, useEffect, useRef } from "react";
import type { ModelSummary } from "../../contract/index.ts";

/** The models that have every word in their name, description, owner or tags. The closest names come first. */
export function searchModels(models: readonly ModelSummary[], query: string): ModelSummary[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const whole = words.join(" ");
  const rankOf = (name: string) => {
    if (name === whole || name.endsWith(`.${whole}`)) return 0;
    if (name.startsWith(whole) || name.includes(`.${whole}`)) return 1;
    return words.every((word) => name.includes(word)) ? 2 : 3;
  };
  const { compare } = new Intl.Collator("en", { numeric: true });
  return models
    .filter(({ name, description, owner, tags }) => {
      const text = [name, description, owner, ...tags].join(" ").toLowerCase();
      return words.every((word) => text.includes(word));
    })
    .map((model) => ({ model, rank: rankOf(model.name.toLowerCase()) }))
    .sort((a, b) => a.rank - b.rank || compare(a.model.name, b.model.name))
    .map(({ model }) => model);
}

/** For the field that `/` moves to. */
export function useSearchShortcut(): RefObject<HTMLInputElement | null> {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    const listen = (event: KeyboardEvent) => {
      if (event.key !== "/" || event.ctrlKey || event.metaKey || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      field.current?.focus();
    };
    addEventListener("keydown", listen);
    return () => removeEventListener("keydown", listen);
  }, []);
  return field;
}
