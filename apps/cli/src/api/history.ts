import {
  environmentName,
  type HistoryStore,
  type ModelName,
  parseEndTime,
  parseTime,
  suggest,
  WeftError,
} from "@sqlweft/core";
import type { HistoryOptions, ProjectHistory } from "./history-types.ts";

export const DEFAULT_LIMIT = 20;

export function projectHistory(store: HistoryStore): ProjectHistory {
  async function history(given: string | (HistoryOptions & { readonly model?: string | undefined }) = {}) {
    if (typeof given === "string") return store.operation(checkedId(given));
    const { model, environment, start, end, limit = DEFAULT_LIMIT, ...rest } = given;
    if (!Number.isSafeInteger(limit) || limit < 1) {
      throw new WeftError(`The limit ${limit} is not a whole number of 1 or more.`, { hint: "Give one, or none." });
    }
    const now = Date.now();
    const filter = {
      ...rest,
      environment: environment === undefined ? undefined : environmentName(environment),
      since: start === undefined ? undefined : parseTime(start, now),
      until: end === undefined ? undefined : parseEndTime(end, now),
      limit,
    };
    if ((filter.since ?? -Infinity) >= (filter.until ?? Infinity)) {
      throw new WeftError(`The start, ${start}, is not before the end, ${end}.`, {
        hint: "Swap them, or leave one out.",
      });
    }
    if (model === undefined) return store.operations(filter);
    return store.modelRuns({ ...filter, model: recordedName(model, await store.names("model")), withMeasures: true });
  }
  return history as ProjectHistory;
}

function checkedId(text: string): string {
  if (/^[\da-f][\da-f-]*$/i.test(text)) return text.toLowerCase();
  throw new WeftError(`${JSON.stringify(text)} is not the id of a plan or run.`, {
    hint: "`weft history` lists the ids. For an environment or a model, use --environment or --model.",
  });
}

/** History outlives models, so the name is looked up there and not in the working copy. */
function recordedName(text: string, names: readonly ModelName[]): ModelName {
  if (names.includes(text)) return text;
  const plain = (name: string) => `.${name.toLowerCase().replace(/["`]/g, "")}`;
  const [match, ...others] = names.filter((name) => plain(name).endsWith(plain(text)));
  if (match !== undefined && others.length === 0) return match;
  if (match !== undefined) {
    throw new WeftError(`Several models are named ${text}.`, {
      hint: `Write one of: ${[match, ...others].join(", ")}.`,
    });
  }
  const nearest = suggest(text, names);
  throw new WeftError(`History has nothing on a model named ${text}.`, {
    hint: nearest ? `Did you mean ${nearest}?` : "A model appears once a plan or a run has built or audited it.",
  });
}
