import { outputColumns, translateType } from "@sqlweft/sql";
import { type Column, EngineError, type Session } from "../engine/contract.ts";
import { WeftError } from "../errors.ts";
import { parentsOf, readsItself } from "../model/graph.ts";
import { canonicalJson } from "../model/json.ts";
import type { Model } from "../model/model.ts";
import { declaredColumns, tableColumns } from "../write/columns.ts";
import { blaming } from "./rendered.ts";
import { type Rendering, renderQuery } from "./renderer.ts";
import { withStandIns } from "./sources.ts";

const MAX_ROUNDS = 4;

/** The columns that the model's table should have. The table need not exist, even if the query reads it. */
export async function describeModel(rendering: Rendering, session: Session, model: Model): Promise<readonly Column[]> {
  const { dialect } = rendering.engine;
  if (declaredColumns(model, dialect)) return tableColumns(model, [], dialect);
  const describe = async (own?: readonly Column[]) => {
    const sources = own ? withStandIns(rendering.sources, new Map([[model.name, own]]), dialect) : rendering.sources;
    const query = await renderQuery({ ...rendering, sources }, model);
    return tableColumns(model, await blaming(query, () => session.describe(query.text)), dialect);
  };
  if (!readsItself(model)) return describe();

  // The query's types depend on the table's, so begin with a guess and go on until they agree.
  let columns = await guessColumns(rendering, model);
  try {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const described = await describe(columns);
      if (canonicalJson(described) === canonicalJson(columns)) break;
      columns = described;
    }
  } catch (error) {
    if (!(error instanceof EngineError) || error.reason !== "statement") throw error;
    throw new WeftError(error.message, { location: error.location, hint: hintFor(model), cause: error });
  }
  return columns;
}

/** From casts, and otherwise from the parents' columns of the same name. */
async function guessColumns(rendering: Rendering, model: Model): Promise<readonly Column[]> {
  const { dialect } = rendering.engine;
  const outputs = outputColumns((await renderQuery(rendering, model)).text, dialect);
  const inherited: Column[] = [];
  for (const parent of parentsOf(model)) inherited.push(...((await rendering.sources.columnsOf(parent)) ?? []));
  const typeOf = (name: string) => inherited.find((column) => column.name === name)?.type ?? "";
  const guessed = outputs?.map(({ name, castType }) => ({
    name,
    type: castType ? translateType(castType, dialect, dialect) : typeOf(name),
  }));
  const columns = guessed ?? [...new Map(inherited.map((column) => [column.name, column])).values()];
  if (columns.length > 0) return tableColumns(model, columns, dialect);
  throw new WeftError(`The columns of ${model.name} cannot be told before its table exists.`, {
    location: model.location,
    hint: hintFor(model),
  });
}

function hintFor(model: Model): string {
  return `${model.name} reads itself, so its types must be known first: cast every column, or declare \`columns\`.`;
}
