import { execFileSync } from "node:child_process";
import { cpus, totalmem } from "node:os";
import { dirname, join } from "node:path";
import { pythonWith } from "../python.mjs";
import { ROOT } from "../run.mjs";
import { send, serverAt } from "./warehouse.mjs";

/** `command` installs the tool if it has to. @typedef {{ name: string, command(): string[] }} Tool */

const DUCKDB = "duckdb==1.5.6";
// Later releases of dbt's Rust parts are not on PyPI as wheels: their installer downloads them from elsewhere.
const PEERS = {
  SQLMesh: ["sqlmesh[postgres]==0.236.4", DUCKDB],
  "dbt Core": [
    "dbt-core==1.12.0",
    "dbt-core-experimental-parser==2.0.0a4",
    "dbt-duckdb==1.12.0",
    "dbt-postgres==1.11.0",
    DUCKDB,
  ],
  "dbt 2": ["dbt==2.0.0rc196"],
};

/** @param {keyof typeof PEERS} name @param {string} program @param {string[]} flags @returns {Tool} */
function peer(name, program, ...flags) {
  const packages = PEERS[name];
  const folder = `bench-${packages[0]?.replace(/(\[.*)?==/, "-")}`;
  // Compiled ahead, as pip would leave them.
  const python = () => pythonWith(folder, ["--compile-bytecode", ...packages]);
  return { name, command: () => [join(dirname(python()), program), ...flags] };
}

/** @param {string} name @param {string[]} args @returns {Tool} */
const node = (name, ...args) => ({ name, command: () => [process.execPath, ...args] });

export const WEFT = node("Weft", join(ROOT, "apps", "cli", "bin", "weft.js"));
export const NODE = node("node -e 1", "-e", "1");
export const PLAIN_SCRIPT = node("Plain script", join(ROOT, "scripts", "lib", "bench", "plain-script.mjs"));
export const SQLMESH = peer("SQLMesh", "sqlmesh");
export const DBT_CORE = peer("dbt Core", "dbt");
export const DBT_2 = peer("dbt 2", "dbt", "--no-version-check");

/** @param {import("./options.mjs").Options} options */
export async function describeSetting({ postgres }) {
  const commit = execFileSync("git", ["describe", "--always", "--dirty"], { cwd: ROOT, encoding: "utf8" }).trim();
  const settings = "SELECT current_setting('server_version'), current_setting('fsync')";
  const [server] = postgres ? await send(serverAt(postgres), [settings]) : [];
  return [
    `Weft ${commit} on Node ${process.versions.node}`,
    `${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB`,
    ...(server ? [`Postgres ${server[0]}, fsync ${server[1]}`] : []),
    ...Object.entries(PEERS).map(([name, packages]) => `${name}: ${packages.join(" ")}`),
  ].join("\n");
}
