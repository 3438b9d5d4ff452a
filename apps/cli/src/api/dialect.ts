import { WeftError } from "@sqlweft/core";
import { DIALECTS, type Dialect } from "@sqlweft/sql";

export function readDialect(name: string): Dialect {
  const dialect = DIALECTS.find((each) => each === name.toLowerCase());
  if (dialect) return dialect;
  throw new WeftError(`Weft does not know the dialect \`${name}\`.`, { hint: `Use one of: ${DIALECTS.join(", ")}.` });
}
