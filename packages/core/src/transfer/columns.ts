import { type DataType, type Dialect, formatType, normalizeIdentifier, quoteIdentifier } from "@sqlweft/sql";
import type { Column, Engine, Session } from "../engine/contract.ts";
import { throwAll, WeftError } from "../errors.ts";
import { engineOf, nameOfGateway } from "../gateway/gateways.ts";
import type { GatewayName } from "../gateway/location.ts";
import type { Model } from "../model/model.ts";
import type { Services } from "../services.ts";
import { truncate } from "../snapshot/naming.ts";
import { MAX_DECIMAL_DIGITS, mapType, needsMeasuring, readType } from "./type-mapping.ts";
import { parserFor, refused, valueText } from "./value-text.ts";

/** The way that a model's rows take. */
export interface Route {
  readonly source: Model;
  readonly from: Engine;
  readonly to: Engine;
  /** For messages, such as `gateway lake`. */
  readonly destination: string;
}

/** A column of the copy, and how its values get there. */
export interface CarriedColumn extends Column {
  /** SQL on the sending engine: the source's column, and its value as it travels. */
  readonly original: string;
  readonly sent: string;
  readonly parse: ((text: string) => string) | undefined;
  /** Its scale comes from `withMeasuredDecimals`. */
  readonly isMeasured: boolean;
}

export function routeOf(services: Services, source: Model, from: GatewayName, copy: Model): Route {
  const destination = `gateway ${nameOfGateway(services, copy.gateway)}`;
  return { source, destination, from: engineOf(services, from), to: engineOf(services, copy.gateway) };
}

function refusal({ source, destination }: Route, column: string, problem: string, hint: string): WeftError {
  const message = `${source.name} cannot be copied to ${destination}: column \`${column}\` ${problem}.`;
  return new WeftError(message, { location: source.location, hint });
}

/** A name that needed no quotes on the one engine needs none on the other. */
function respelled(name: string, from: Dialect, to: Engine): string {
  const isBare = normalizeIdentifier(name, true, from) === normalizeIdentifier(name, false, from);
  const folds = isBare && from !== to.dialect && (to.dialect !== "duckdb" || from === "snowflake");
  return truncate(folds ? normalizeIdentifier(name, false, to.dialect) : name, to.capabilities.maxIdentifierBytes);
}

/** Throws for every column that could not arrive unchanged. */
export function carriedColumns(route: Route, columns: readonly Column[]): CarriedColumn[] {
  const [from, to] = [route.from.dialect, route.to.dialect];
  const errors: WeftError[] = [];
  const taken = new Map<string, string>();
  const carried = columns.flatMap((column): CarriedColumn[] => {
    const name = respelled(column.name, from, route.to);
    const rival = taken.get(normalizeIdentifier(name, true, to));
    taken.set(normalizeIdentifier(name, true, to), column.name);
    if (rival !== undefined) {
      errors.push(refusal(route, column.name, `would have the same name there as \`${rival}\``, "Rename one of them."));
    }
    const mapping = mapType(column.type, from, to);
    if ("problem" in mapping) {
      errors.push(refusal(route, column.name, `has type ${column.type}, ${mapping.problem}`, mapping.hint));
      return [];
    }
    const type = readType(column.type, from);
    const original = quoteIdentifier(column.name, from);
    const [sent, parse] = [valueText(original, type, from, to), parserFor(type, from, to)];
    return [{ name, type: mapping.type, original, sent, parse, isMeasured: needsMeasuring(type, from, to) }];
  });
  throwAll(errors, `${errors.length} columns of ${route.source.name} cannot be copied.`);
  return carried;
}

/** A scale that was measured stays until a transfer finds values that need another. */
export function keepingMeasured(wanted: readonly Column[], current: readonly Column[]): readonly Column[] {
  return wanted.map((column) => {
    if (!("isMeasured" in column && column.isMeasured)) return column;
    return current.find(({ name, type }) => name === column.name && /\(38,/.test(type)) ?? column;
  });
}

function scaleOf(type: DataType): number | undefined {
  return type.kind === "scalar" && type.name === "DECIMAL" ? type.parameters[1] : undefined;
}

/**
 * Gives each Postgres decimal of any size a scale that holds all its values in `rows`, the end of a query from FROM on.
 * The scale that the copy has now is kept where it will do.
 */
export async function withMeasuredDecimals(
  route: Route,
  session: Session,
  columns: readonly CarriedColumn[],
  rows: string,
  current: readonly Column[],
): Promise<readonly CarriedColumn[]> {
  const measured = columns.filter(({ isMeasured }) => isMeasured);
  if (measured.length === 0) return columns;
  const { dialect } = route.to;
  const measures = measured.map(({ original }) => `max(min_scale(${original})), trunc(max(abs(${original})))`);
  const [found = []] = (await session.query(`SELECT ${measures.join(", ")} ${rows}`)).rows;
  return columns.map((column) => {
    const index = measured.indexOf(column);
    if (index < 0) return column;
    const { name, original } = column;
    const [least, largest] = [Number(found[2 * index] ?? 0), found[2 * index + 1] ?? "0"];
    const most = MAX_DECIMAL_DIGITS - largest.replace(/^0$/, "").length;
    if (!/^\d+$/.test(largest) || least > most) {
      const what = /^\d+$/.test(largest) ? `values that need more than ${MAX_DECIMAL_DIGITS} digits` : largest;
      const hint = "Round it, or cast it to double precision or text, in the model.";
      throw refusal(route, name, `holds ${what}, which no decimal in ${dialect} can`, hint);
    }
    const preferred = scaleOf(readType((current.find((each) => each.name === name) ?? column).type, dialect)) ?? least;
    const scale = Math.min(Math.max(preferred, least), most);
    // A row that was written after the measuring must not be rounded on the way.
    const sent = `CASE WHEN min_scale(${original}) > ${scale} THEN ${refused("more decimal places than were measured")}
      ELSE CAST(trim_scale(${original}) AS text) END`;
    const type = formatType({ kind: "scalar", name: "DECIMAL", parameters: [MAX_DECIMAL_DIGITS, scale] }, dialect);
    return { ...column, type, sent };
  });
}
