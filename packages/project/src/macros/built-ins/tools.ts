import type { Call } from "../calls.ts";
import { flatten, isList, macroError, onlyLeaf, type Piece, parseAt, type Sql, withChildren } from "../pieces.ts";
import { splice } from "../splice.ts";
import { textOf } from "../values.ts";
import { moveTo } from "../variables.ts";

/** A tag for a built-in macro's SQL. Strings are trusted SQL; pieces get brackets where they need them. */
export function writer({ expansion, site }: Call) {
  return (strings: TemplateStringsArray, ...values: readonly (Sql | string)[]): Sql => {
    const text = strings.reduce((all, part, index) => {
      const value = values[index - 1];
      return all + (typeof value === "string" ? value : `$${index}`) + part;
    });
    const fill = (level: Sql): Sql => {
      const output: Piece[] = [];
      level.forEach((piece, index) => {
        const value =
          piece.kind === "symbol" && piece.text.startsWith("$") ? values[Number(piece.text.slice(1)) - 1] : undefined;
        if (typeof value === "object") splice(output, value, piece, level, index + 1);
        else output.push(piece.kind === "group" ? withChildren(piece, fill(piece.children)) : piece);
      });
      return output;
    };
    return fill(flatten(moveTo(expansion, parseAt(text, site), site), site));
  };
}

export function expanded({ expansion, frame }: Call, sql: Sql): Promise<Sql> {
  return expansion.expand(sql, frame);
}

export async function textArgument(call: Call, sql: Sql | undefined, fallback = ""): Promise<string> {
  return sql ? textOf(call.expansion.inspect(await expanded(call, sql))) : fallback;
}

export async function flagArgument(call: Call, sql: Sql | undefined, fallback: boolean): Promise<boolean> {
  return sql ? call.expansion.decide(await expanded(call, sql), sql[0] ?? call.site) : fallback;
}

/** One of `choices`, in any case. The first is the default. */
export async function choiceArgument<T extends string>(
  call: Call,
  sql: Sql | undefined,
  choices: readonly [T, ...T[]],
): Promise<T> {
  const text = await textArgument(call, sql, choices[0]);
  const choice = choices.find((each) => each.toLowerCase() === text.toLowerCase());
  if (choice) return choice;
  throw macroError(
    sql?.[0] ?? call.site,
    `@${call.name} does not take \`${text}\` here.`,
    `Write one of: ${choices.map((each) => `'${each}'`).join(", ")}.`,
  );
}

/** The arguments of a macro that takes any number. A macro's list counts as its items, and an array as one value. */
export async function operands(call: Call, options: readonly string[] = []): Promise<Sql[]> {
  const all: Sql[] = [];
  for (const { name, sql } of call.args) {
    if (name !== undefined && options.includes(name)) continue;
    if (name !== undefined) {
      throw macroError(
        sql[0] ?? call.site,
        `@${call.name} has no argument \`${name}\`.`,
        options.length > 0 ? `It takes ${options.join(", ")}.` : "Give its values without names.",
      );
    }
    const value = await call.expansion.evaluate(sql, call.frame);
    const items = isList(value) ? value.items : [value];
    for (const item of items) if (item.length > 0) all.push(item);
  }
  return all;
}

/** A string is read as the SQL that it holds. */
export function stringAsSql(call: Call, sql: Sql): Sql {
  if (onlyLeaf(sql)?.kind !== "string") return sql;
  return flatten(moveTo(call.expansion, parseAt(textOf(call.expansion.inspect(sql)), call.site), call.site), call.site);
}
