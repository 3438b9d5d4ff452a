// Checks that imports point one way: apps → loaders and engines → core → sql. Takes another checkout as its argument.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix } from "node:path";
import { ROOT } from "./lib/run.mjs";
import { listPackages } from "./lib/workspace.mjs";

/** The workspace packages that each may import. @type {[RegExp, RegExp | undefined][]} */
const LAYERS = [
  [/^packages\/(sql|jinja)$/, undefined],
  [/^packages\/core$/, /^sql$/],
  [/^packages\/engine-/, /^(core|sql)$/],
  [/^packages\/project$/, /^(core|sql|jinja)$/],
  [/^packages\/dbt$/, /^(project|core|sql|jinja)$/],
  [/^apps\/ui$/, /^core$/],
  [/^apps\/cli$/, /^(?!cli$|integration-tests$)/],
];

/** Libraries that one package keeps to itself. @type {Record<string, string>} */
const OWNERS = {
  "@polyglot-sql/sdk": "packages/sql",
  nunjucks: "packages/jinja",
  "@duckdb/node-api": "packages/engine-duckdb",
  "@google-cloud/bigquery": "packages/engine-bigquery",
  "google-auth-library": "packages/engine-bigquery",
  pg: "packages/engine-postgres",
  "snowflake-sdk": "packages/engine-snowflake",
  "trino-client": "packages/engine-trino",
};

// Types count too, and a bundler would drop those imports, so the text is searched.
const IMPORT = /(?:^(?:import|export)\b[^;"'`=(]*?\bfrom\s*|^import\s*|\b(?:import|require)\(\s*)["']([^"']+)["']/gm;

/** @param {string} specifier @param {string} file @param {ReturnType<typeof listPackages>[number]} owner */
function faultOf(specifier, file, { directory, manifest }) {
  if (isBuiltin(specifier)) return undefined;
  if (specifier.startsWith(".")) {
    const isInside = posix.join(posix.dirname(file), specifier).startsWith(`${directory}/`);
    return isInside ? undefined : "leaves its package. Import the other package by name.";
  }
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  const allowed = LAYERS.find(([pattern]) => pattern.test(directory))?.[1];
  if (name.startsWith("@sqlweft/") && !allowed?.test(name.slice("@sqlweft/".length))) {
    return "points the wrong way. Imports go apps → loaders and engines → core → sql.";
  }
  if (OWNERS[name] && OWNERS[name] !== directory) return `belongs to ${OWNERS[name]} alone.`;
  return manifest.dependencies?.[name] ? undefined : `is not among the dependencies in ${directory}/package.json.`;
}

const root = process.argv[2] ?? ROOT;
const faults = [];
let imports = 0;
for (const owner of listPackages(root)) {
  const { directory } = owner;
  if (!LAYERS.some(([pattern]) => pattern.test(directory)))
    faults.push(`${directory}  has no layer. Add it to LAYERS.`);
  const source = join(root, directory, "src");
  const names = existsSync(source) ? readdirSync(source, { recursive: true, encoding: "utf8" }) : [];
  for (const name of names.filter((each) => /\.[cm]?[jt]sx?$/.test(each))) {
    const file = `${directory}/src/${name.replaceAll("\\", "/")}`;
    const text = readFileSync(join(root, file), "utf8");
    for (const { 1: specifier = "", index } of text.matchAll(IMPORT)) {
      imports++;
      const fault = faultOf(specifier, file, owner);
      if (fault) faults.push(`${file}:${text.slice(0, index).split("\n").length}  ${specifier} ${fault}`);
    }
  }
}
console.log([...faults, `Checked ${imports} imports: ${faults.length} wrong.`].join("\n"));
process.exitCode = faults.length > 0 || imports === 0 ? 1 : 0;
