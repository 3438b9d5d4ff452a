import type { BuiltIn } from "../calls.ts";
import { macroError } from "../pieces.ts";
import * as control from "./control.ts";
import * as expressions from "./expressions.ts";
import * as relations from "./relations.ts";

let builtIns: ReadonlyMap<string, BuiltIn> | undefined;

/** By lower-case name. Made on first use, because built-in macros and the expansion import each other. */
export function builtInMacros(): ReadonlyMap<string, BuiltIn> {
  builtIns ??= new Map(
    Object.entries({
      if: control.conditional,
      eval: control.evaluate,
      sql: control.sqlFromText,
      def: control.define,
      var: control.variable,
      blueprint_var: control.blueprintVariable,
      each: control.each,
      filter: control.filter,
      reduce: control.reduce,
      and: expressions.connective("AND"),
      or: expressions.connective("OR"),
      safe_add: expressions.safeSum("+"),
      safe_sub: expressions.safeSum("-"),
      safe_div: expressions.safeDivide,
      haversine_distance: expressions.haversineDistance,
      generate_surrogate_key: expressions.surrogateKey,
      pivot: expressions.pivot,
      star: relations.star,
      union: relations.union,
      deduplicate: relations.deduplicate,
      date_spine: relations.dateSpine,
      resolve_template: relations.resolveTemplate,
      insert_seed: misplacedSeedMarker,
    }),
  );
  return builtIns;
}

/** The loader takes out the one that stands alone in a seed. */
const misplacedSeedMarker: BuiltIn = ({ site }) => {
  throw macroError(
    site,
    "@INSERT_SEED() must be a statement of its own in a SEED model.",
    "Write `@INSERT_SEED();` between the pre- and post-statements.",
  );
};
