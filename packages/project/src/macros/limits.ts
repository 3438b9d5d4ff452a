import { depthOf, type Expanded, isList, macroError, type Place, sizeOf } from "./pieces.ts";

const MAX_DEPTH = 100;
const MAX_BRACKET_DEPTH = 256;
const MAX_STEPS = 100_000;
const MAX_CHARACTERS = 2_000_000;
/** Bounds the copying that many large values in a row would cause. */
const MAX_TOTAL_CHARACTERS = 50 * MAX_CHARACTERS;

const figure = (count: number) => count.toLocaleString("en-US");

/** Stops an expansion that would not end, or would not fit in memory. */
export class Budget {
  #depth = 0;
  #steps = 0;
  #characters = 0;

  async spend(place: Place, work: () => Promise<Expanded> | Expanded): Promise<Expanded> {
    if (++this.#depth > MAX_DEPTH) {
      throw macroError(
        place,
        `Macros are nested more than ${MAX_DEPTH} deep here.`,
        "Look for a macro that uses itself.",
      );
    }
    if (++this.#steps > MAX_STEPS) {
      throw macroError(
        place,
        `Expanding this takes more than ${figure(MAX_STEPS)} steps.`,
        "Shorten the lists that it loops over, or put them in a seed and join to it.",
      );
    }
    const value = await work();
    this.#depth--;
    const size = isList(value) ? value.items.reduce((sum, item) => sum + sizeOf(item), 0) : sizeOf(value);
    this.#characters += size;
    checkSize(size, place);
    if (!isList(value) && depthOf(value) > MAX_BRACKET_DEPTH) {
      throw macroError(
        place,
        `This expands to brackets nested more than ${MAX_BRACKET_DEPTH} deep.`,
        "Combine the items with an operator, or pass them all to one function.",
      );
    }
    if (this.#characters > MAX_TOTAL_CHARACTERS) {
      throw macroError(
        place,
        `Expanding this handles more than ${figure(MAX_TOTAL_CHARACTERS)} characters of SQL in all.`,
        "Shorten the lists that it loops over, or put them in a seed and join to it.",
      );
    }
    return value;
  }
}

export function checkSize(characters: number, place: Place): void {
  if (characters <= MAX_CHARACTERS) return;
  throw macroError(
    place,
    `This expands to more than ${figure(MAX_CHARACTERS)} characters of SQL.`,
    "Look for a macro that repeats its argument, or move long lists into a seed.",
  );
}
