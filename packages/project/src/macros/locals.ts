import type { Template } from "@sqlweft/core";
import type { Dialect } from "@sqlweft/sql";
import { templateSource } from "../models/source.ts";
import { macroError, type Place, parsePieces, type Sql, symbolOf } from "./pieces.ts";

/** One `@DEF`. Its body is expanded where it is used, so one that nothing uses has no effect. */
export interface Local {
  readonly name: string;
  readonly body: Sql;
}

export function readLocal(inside: Sql, place: Place): Local {
  const [name, comma, ...body] = inside;
  if (name?.kind !== "word" || symbolOf(comma) !== "," || body.length === 0) {
    throw macroError(place, "@DEF takes a name and a value.", "Write `@DEF(size, 1);` or `@DEF(twice, x -> x * 2);`.");
  }
  return { name: name.text.toLowerCase(), body: symbolOf(body.at(-1)) === "," ? body.slice(0, -1) : body };
}

export function parseLocals(templates: readonly Template[] | undefined, dialect: Dialect): Local[] {
  return (templates ?? []).map((template) => {
    const source = templateSource(template, dialect);
    const group = parsePieces(source)[2];
    return readLocal(group?.kind === "group" ? group.children : [], { source, at: 0 });
  });
}
