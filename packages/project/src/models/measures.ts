import { type Kind, type Template, WeftError } from "@sqlweft/core";
import { isQuery } from "@sqlweft/sql";
import type { BodyScope } from "./body.ts";
import type { LoadContext } from "./context.ts";
import type { ModelDefinition } from "./definition.ts";
import { isMacroCall } from "./layout.ts";
import { expandedSource, parseSource, toTemplate } from "./source.ts";

const EXAMPLE = "Write it as in @measure(SELECT COUNT(*) AS row_count FROM @this_model);";

/** Takes the `@measure(…)` statements out of a model's file, unless the project has its own macro of that name. */
export function splitMeasures({ content, definitions = [] }: ModelDefinition, { library }: LoadContext) {
  const measures: Template[] = [];
  const isOwnMacro =
    library.code.has("measure") || definitions.some(({ text }) => /^@\w+\s*\(\s*measure\b/i.test(text));
  if (!Array.isArray(content) || isOwnMacro) return { content, measures };
  const others = content.filter((statement) => {
    if (statement.type !== "sql" || !isMacroCall(statement, "MEASURE")) return true;
    const brackets = statement.fragment.nodes[2];
    if (brackets?.kind !== "group") return true;
    const offset = brackets.children[0]?.start ?? brackets.start;
    const { source } = statement.fragment;
    if (brackets.children.length === 0) {
      throw new WeftError("This @measure has no query.", { location: source.locate(offset), hint: EXAMPLE });
    }
    measures.push(toTemplate({ nodes: brackets.children, source, offset }));
    return false;
  });
  return { content: others, measures };
}

/** Also records the variables and macros that they use. */
export async function checkMeasures(measures: readonly Template[], kind: Kind, { expander, dialect }: BodyScope) {
  for (const template of measures) {
    const { location } = template;
    if (kind.name === "EMBEDDED" || kind.name === "EXTERNAL") {
      const hint = "Move the @measure to a model that reads this one.";
      throw new WeftError(`An ${kind.name} model is never built, so it cannot be measured.`, { location, hint });
    }
    const [sql, second] = (await expander.expand(template, "metadata")).statements;
    if (second || (sql && !isQuery([...parseSource(expandedSource(sql, template, dialect)).nodes]))) {
      throw new WeftError("A @measure holds one SELECT.", { location, hint: EXAMPLE });
    }
  }
}
