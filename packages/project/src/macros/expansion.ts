import type { Source } from "../models/source.ts";
import { expandClause } from "./built-ins/clauses.ts";
import { expandCall } from "./calls.ts";
import { readClock } from "./clock.ts";
import { evaluateConstant } from "./constants/evaluate.ts";
import { isTrue } from "./constants/values.ts";
import { Budget, checkSize } from "./limits.ts";
import type { Local } from "./locals.ts";
import { expandName, interpolate, readMember } from "./names.ts";
import {
  asStandIn,
  type Expanded,
  flatten,
  hasStandIn,
  isGroup,
  isList,
  type Piece,
  type Place,
  type Sql,
  sizeOf,
  split,
  symbolOf,
  withChildren,
  wordOf,
} from "./pieces.ts";
import { isClauseOperator, type Reference, readReference } from "./references.ts";
import type { Setting } from "./setting.ts";
import { splice } from "./splice.ts";
import { bracketedItems, literalOf, quotedName, textOf } from "./values.ts";
import { findVariable, undefinedVariable } from "./variables.ts";

/** The names that are in reach at one point of a template. */
export interface Frame {
  /** A lambda's parameters, which need no `@`. */
  readonly parameters?: ReadonlyMap<string, Expanded> | undefined;
  /** An audit's arguments, as written. */
  readonly auditArguments?: ReadonlyMap<string, Sql> | undefined;
  /** Inside a `@DEF`, its index: it sees those before it first. */
  readonly localIndex?: number | undefined;
  /** Inside a blueprint variable, its name. */
  readonly blueprintName?: string | undefined;
}

/** Settles a condition that depends on a run-time value, while the project loads. */
export type Chooser = (site: Place, value: boolean) => boolean;

/** One pass over a template. A macro's value is never scanned again, so a variable's text stays text. */
export class Expansion {
  readonly setting: Setting;
  readonly locals: Local[];
  readonly budget = new Budget();
  /** At load: the result may differ at run time in ways that cannot be seen, or holds a secret. */
  isOpaque = false;
  /** The text that offsets in the result refer to. */
  root: Source | undefined;
  readonly #choose: Chooser | undefined;
  #runTimeReads = 0;

  constructor(setting: Setting, choose?: Chooser) {
    this.setting = setting;
    this.locals = [...setting.locals];
    this.#choose = choose;
  }

  /** At load: the result's shape depends on a run-time value. */
  get dependsOnRunTime(): boolean {
    return this.#runTimeReads > 0;
  }

  noteRunTimeRead(): void {
    if (!this.setting.context) this.#runTimeReads++;
  }

  /** What `work` makes of a run-time value is a stand-in too, so both sides of a condition on it are explored. */
  async derive(work: () => Promise<Expanded>): Promise<Expanded> {
    const before = this.#runTimeReads;
    const value = await work();
    if (this.#runTimeReads === before) return value;
    return isList(value) ? { items: value.items.map(asStandIn) } : asStandIn(value);
  }

  /** Like `expand`, but a macro that stands alone keeps its items apart. */
  async evaluate(sql: Sql, frame: Frame): Promise<Expanded> {
    const reference = readReference(sql, 0);
    if (reference?.end !== sql.length || isClauseOperator(reference)) return this.expand(sql, frame);
    return (await this.#resolve(reference, sql, frame)) ?? sql;
  }

  async expand(sql: Sql, frame: Frame): Promise<Sql> {
    const output: Piece[] = [];
    let added = 0;
    let index = 0;
    for (let piece = sql[index]; piece; piece = sql[index]) {
      const reference = readReference(sql, index);
      if (reference?.type === "call" && isClauseOperator(reference)) {
        index = await expandClause(this, reference, sql, output, frame);
        continue;
      }
      const found = reference ? await this.#resolve(reference, sql, frame) : parameterAt(sql, index, frame);
      if (found) {
        const [value, end] = readMember(found, sql, reference?.end ?? index + 1);
        added += sizeOf(flatten(value, piece));
        index = splice(output, value, piece, sql, end);
      } else {
        const isPlain =
          piece.kind === "group" ? !frame.parameters && !mentionsMacro(piece.children) : piece.kind !== "quoted";
        const expanded = isPlain ? piece : await this.#expandInside(piece, output.at(-1), frame);
        if (expanded !== piece) added += sizeOf([expanded]) - sizeOf([piece]);
        output.push(expanded);
        index++;
      }
      checkSize(added, piece);
    }
    return output;
  }

  /** The items of a list, or the one value that was given in its place. */
  async items(sql: Sql, frame: Frame): Promise<readonly Sql[]> {
    const value = await this.evaluate(sql, frame);
    return isList(value) ? value.items : (bracketedItems(value) ?? split(value, ","));
  }

  /** Call before looking into a value rather than passing it on. */
  inspect(sql: Sql): Sql {
    if (!this.setting.context && hasStandIn(sql)) this.noteRunTimeRead();
    return sql;
  }

  /** Whether an expanded condition holds. */
  decide(written: Sql, site: Place): boolean {
    const condition = readClock(written, this.setting);
    const value = isTrue(evaluateConstant(this.inspect(condition), site));
    return hasStandIn(condition) ? this.choose(site, value) : value;
  }

  choose(site: Place, natural: boolean): boolean {
    return this.#choose ? this.#choose(site, natural) : natural;
  }

  async #expandInside(piece: Piece, previous: Piece | undefined, frame: Frame): Promise<Piece> {
    if (piece.kind !== "group") {
      if (!piece.text.includes("@")) return piece;
      return {
        ...quotedName(await interpolate(this, textOf([piece]), piece, frame, "name"), piece),
        before: piece.before,
      };
    }
    const children = await this.expand(piece.children, frame);
    // `IN (@list)` means the list's items, as `IN @list` does.
    const only = wordOf(previous) === "IN" ? readReference(piece.children, 0) : undefined;
    const isListVariable =
      only?.end === piece.children.length && (only.type === "variable" || wordOf(piece.children[1]) === "VAR");
    const inner = children.at(-1);
    return withChildren(
      piece,
      isListVariable && inner?.kind === "group" && bracketedItems(children) ? inner.children : children,
    );
  }

  /** Undefined when the `@` is the engine's own. */
  async #resolve(reference: Reference, sql: Sql, frame: Frame): Promise<Expanded | undefined> {
    const { site } = reference;
    if (reference.type === "variable") {
      const value = await findVariable(this, reference.name, site, frame);
      if (value || isStage(sql, site)) return value;
      throw undefinedVariable(this, reference.name, site, frame);
    }
    if (reference.type === "call") return this.budget.spend(site, () => expandCall(this, reference, frame));
    const fill = async () =>
      reference.type === "name"
        ? expandName(this, reference.parts, site, frame, isGroup(sql[reference.end], "("))
        : literalOf(await interpolate(this, textOf([reference.template]), site, frame, "string"), site);
    return this.budget.spend(site, () => this.derive(fill));
  }
}

function mentionsMacro(sql: Sql): boolean {
  return sql.some((piece) =>
    piece.kind === "group"
      ? mentionsMacro(piece.children)
      : piece.text === "@" || (piece.kind === "quoted" && piece.text.includes("@")),
  );
}

function parameterAt(sql: Sql, index: number, { parameters }: Frame): Expanded | undefined {
  const piece = sql[index];
  if (!parameters || (piece?.kind !== "word" && piece?.kind !== "quoted")) return undefined;
  const next = sql[index + 1];
  if (symbolOf(next) === ":=" || (isGroup(next, "(") && next.before === "")) return undefined;
  return parameters.get(textOf([piece]).toLowerCase());
}

const BEFORE_STAGE = ["FROM", "JOIN", "INTO", "LIST", "LS", "REMOVE", "RM", "GET"];

/** Snowflake writes a stage as `@name`. */
function isStage(sql: Sql, site: Piece): boolean {
  if (site.source.dialect !== "snowflake") return false;
  const index = sql.indexOf(site);
  return BEFORE_STAGE.includes(wordOf(sql[index - 1])) || ["LOCATION", "PUT"].includes(wordOf(sql[index - 2]));
}
