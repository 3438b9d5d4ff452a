import { resolve } from "node:path";
import { parseArgs } from "node:util";

const SUITES = ["start", "project", "native", "dbt", "state"];

const USAGE = `Usage: pnpm bench [options]

  --postgres URL         A server on which to make and drop databases (default: DuckDB alone)
  --models LIST          Sizes of the generated project (default: 100,1000,10000)
  --engines LIST         duckdb, postgres or both
  --suites LIST          Some of ${SUITES.join(", ")}
  --runs N               How often to repeat a step (default: 5)
  --budget SECONDS       A tool that has spent this long on a step does not repeat it (default: 45)
  --peers-up-to N        Above this many models the peers only parse (default: 1000; 0 leaves them out)
  --project DIRECTORY    A dbt project to time as well, on DuckDB
  --first COMMAND        A dbt command that prepares that project, such as deps; may be repeated
  --ignore-column NAME   A column of that project that differs from run to run; may be repeated`;

/** @typedef {ReturnType<typeof readOptions>} Options */

/** @param {string[]} args */
export function readOptions(args) {
  const { values } = parseArgs({
    args,
    options: {
      postgres: { type: "string" },
      models: { type: "string", default: "100,1000,10000" },
      engines: { type: "string" },
      suites: { type: "string", default: SUITES.join() },
      runs: { type: "string", default: "5" },
      budget: { type: "string", default: "45" },
      "peers-up-to": { type: "string", default: "1000" },
      project: { type: "string" },
      first: { type: "string", multiple: true, default: [] },
      "ignore-column": { type: "string", multiple: true, default: [] },
      help: { type: "boolean" },
    },
  });
  if (values.help) throw new Error(USAGE);
  const { postgres, project, first } = values;
  if (postgres !== undefined && !(/^postgres(ql)?:/.test(postgres) && URL.canParse(postgres))) {
    throw new Error("--postgres must be a URL such as postgres://user:password@localhost:5432/postgres");
  }
  const engines = postgres ? ["duckdb", "postgres"] : ["duckdb"];
  return {
    postgres,
    models: values.models.split(",").map((text) => wholeNumber("--models", text, 5)),
    engines: chosen("--engines", values.engines ?? engines.join(), engines),
    suites: chosen("--suites", values.suites, SUITES),
    runs: wholeNumber("--runs", values.runs, 1),
    budget: wholeNumber("--budget", values.budget, 1),
    peersUpTo: wholeNumber("--peers-up-to", values["peers-up-to"], 0),
    project:
      project === undefined ? undefined : { directory: resolve(project), first, ignored: values["ignore-column"] },
  };
}

/** @param {string} flag @param {string} text @param {number} least */
function wholeNumber(flag, text, least) {
  if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
  throw new Error(`${flag} takes whole numbers from ${least}, not ${text}.`);
}

/** @param {string} flag @param {string} text @param {string[]} choices */
function chosen(flag, text, choices) {
  const names = text.split(",");
  if (names.every((name) => choices.includes(name))) return names;
  throw new Error(`${flag} takes ${choices.join(", ")}.${names.includes("postgres") ? " Give --postgres too." : ""}`);
}
