import { type Audit, type Problem, WeftError } from "@sqlweft/core";
import { didYouMean } from "../models/scalars.ts";
import type { BuiltInAudit } from "./index.ts";

/** The use with its arguments under the names that the template knows. */
export function respell(audit: Audit, { otherSpelling }: BuiltInAudit): Audit {
  const names = new Map(Object.entries(otherSpelling?.names ?? {}));
  const given = Object.entries(audit.arguments);
  if (!given.some(([name]) => names.has(name))) return audit;
  const renamed = given.map(([name, sql]) => [names.get(name) ?? name, sql]);
  return { ...audit, arguments: { ...otherSpelling?.defaults, ...Object.fromEntries(renamed) } };
}

/** Refuses a use that could never run or never fail, and warns of arguments that have no effect. */
export function checkArguments(audit: Audit, builtIn: BuiltInAudit, warn: (problem: Problem) => void): void {
  const { name, location } = audit;
  const given = Object.keys(audit.arguments);
  const known = [...builtIn.required, ...Object.keys(builtIn.defaults), "blocking"];
  const takes = `It takes ${known.join(", ")}.`;
  const missing = builtIn.required.find((argument) => !given.includes(argument));
  if (missing) throw new WeftError(`The audit ${name} needs the argument \`${missing}\`.`, { location, hint: takes });
  if (known.includes("min_v") && !given.includes("min_v") && !given.includes("max_v")) {
    throw new WeftError(`The audit ${name} needs \`min_v\`, \`max_v\` or both.`, { location, hint: takes });
  }
  for (const argument of given.filter((each) => !known.includes(each))) {
    const message = `The audit ${name} has no argument \`${argument}\`, so it is ignored.`;
    warn({ message, location, hint: didYouMean(argument, known) ?? takes });
  }
}
