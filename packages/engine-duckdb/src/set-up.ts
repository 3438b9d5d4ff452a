import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { DuckDBConnection, DuckDBInstance } from "@duckdb/node-api";
import { EngineError } from "@sqlweft/core";
import { quoteIdentifier, quoteString } from "@sqlweft/sql";
import { type Catalog, IN_MEMORY } from "./catalogs.ts";
import { DRIVER, loadDriver } from "./driver.ts";
import { readReport } from "./errors.ts";
import { isFileInUse, whenFree } from "./file-lock.ts";
import type { DuckDBOptions, Extension } from "./options.ts";
import { redact } from "./secrets.ts";

export async function createInstance(options: DuckDBOptions): Promise<DuckDBInstance> {
  const duckdb = loadDriver(options.baseDirectory);
  const [first] = options.catalogs;
  // Some settings can only be given at start-up.
  const atStartUp = Object.entries(options.settings).filter(([key]) => START_UP_SETTING.test(key));
  const settings = { ...downloadSettings(), ...Object.fromEntries(atStartUp) };
  try {
    return await whenFree(() => duckdb.DuckDBInstance.create(first.attachOptions ? IN_MEMORY : first.path, settings));
  } catch (error) {
    throw openError(error, first, options);
  }
}

const START_UP_SETTING =
  /^(access_mode|allow_(unsigned|community|unredacted|extensions)_\w+|custom_user_agent|duckdb_api|default_block_size|storage_compatibility_version)$/;

/** These shut doors that setting up needs open. */
const LAST_SETTINGS = ["enable_external_access", "disabled_filesystems"];

function downloadsAllowed(): boolean {
  return !process.env.WEFT_DUCKDB_OFFLINE;
}

function downloadSettings(): Record<string, string> {
  return downloadsAllowed() ? {} : { autoinstall_known_extensions: "false" };
}

/**
 * Applies settings, extensions, secrets and catalogs, and returns the statements that each connection must repeat.
 * No error from here carries its SQL, which may hold secrets.
 */
export async function setUp(instance: DuckDBInstance, options: DuckDBOptions): Promise<string[]> {
  const connection = await instance.connect();
  const connectionSettings: string[] = [];
  const step = async (key: string, what: string, work: () => Promise<unknown>) => {
    await work().catch((error: unknown) => {
      throw new EngineError(`DuckDB could not ${what}: ${redact(readReport(error).message, options.sensitive)}`, {
        reason: "unreachable",
        location: options.locationOf(key),
        hint: `Check \`${key}\` in the connection.`,
      });
    });
  };
  const apply = async (wanted: (key: string) => boolean) => {
    for (const [key, value] of Object.entries(options.settings)) {
      if (START_UP_SETTING.test(key) || !wanted(key)) continue;
      await step("connector_config", `set ${key}`, async () => {
        const assignment = `${quoteIdentifier(key, "duckdb")} = ${quoteString(value, "duckdb")}`;
        await connection.run(`SET GLOBAL ${assignment}`).catch(async (error: unknown) => {
          if (!/cannot be set globally/.test(readReport(error).message)) throw error;
          await connection.run(`SET SESSION ${assignment}`);
          connectionSettings.push(`SET SESSION ${assignment}`);
        });
      });
    }
  };
  try {
    await connection.run("SET errors_as_json = true; SET GLOBAL TimeZone = 'UTC'; SET GLOBAL Calendar = 'gregorian'");
    const builtIn = Object.keys(options.settings).length > 0 ? await settingNames(connection) : new Set();
    await apply((key) => builtIn.has(key) && !LAST_SETTINGS.includes(key));
    for (const extension of options.extensions) {
      await step("extensions", `load extension ${extension.name}`, () => loadExtension(connection, extension));
    }
    await apply((key) => !builtIn.has(key));
    for (const sql of options.secretStatements) await step("secrets", "create a secret", () => connection.run(sql));
    for (const catalog of options.catalogs) {
      await whenFree(() => attach(connection, catalog)).catch((error: unknown) => {
        throw openError(error, catalog, options);
      });
    }
    await apply((key) => LAST_SETTINGS.includes(key));
    return connectionSettings;
  } finally {
    connection.closeSync();
  }
}

async function settingNames(connection: DuckDBConnection): Promise<Set<string>> {
  const result = await connection.runAndReadAll("SELECT lower(name) FROM duckdb_settings()");
  return new Set(result.getRows().map(([name]) => String(name)));
}

async function loadExtension(connection: DuckDBConnection, extension: Extension): Promise<void> {
  const load = () => connection.run(`LOAD ${quoteString(extension.name, "duckdb")}`);
  if (!downloadsAllowed()) return void (await load());
  const install = () => connection.run(extension.install).then(load);
  await (extension.forced ? install() : load().catch(install));
}

async function attach(connection: DuckDBConnection, { name, path, attachOptions = [] }: Catalog): Promise<void> {
  const options = attachOptions.length > 0 ? ` (${attachOptions.join(", ")})` : "";
  const target = `${quoteString(path, "duckdb")} AS ${quoteIdentifier(name, "duckdb")}${options}`;
  // An instance that opens no file starts with a catalog of this name, which would be taken for the user's.
  const placeholder = "FROM duckdb_databases() WHERE database_name = 'memory' AND path IS NULL";
  const replaces =
    name.toLowerCase() === "memory" && !path.startsWith(IN_MEMORY) && (await connection.run(placeholder)).rowCount > 0;
  if (replaces) await connection.run("ATTACH ':memory:' AS weft_start; USE weft_start; DETACH memory");
  await connection.run(`ATTACH IF NOT EXISTS ${target}`);
  if (replaces) await connection.run("USE memory.main; DETACH weft_start");
}

function openError(error: unknown, catalog: Catalog, options: DuckDBOptions): EngineError {
  const message = redact(readReport(error).message, options.sensitive);
  const location = options.locationOf(catalog.attachOptions ? "catalogs" : "database");
  const failure = (text: string, hint: string) => new EngineError(text, { reason: "unreachable", location, hint });
  if (isFileInUse(error)) {
    const holder = /(?:held|open) in\s+(.*?\(PID \d+\))/s.exec(message)?.[1];
    return failure(
      `The DuckDB file ${catalog.file} is in use by another process${holder ? `: ${holder}` : ""}.`,
      "DuckDB lets one process at a time write to a file. Close the other program, or wait for it, and try again.",
    );
  }
  if (/created with a newer version/.test(message)) {
    return failure(
      `The file ${catalog.file} was made by a later DuckDB than the one in use, ${loadDriver().version()}.`,
      `Run \`npm install ${DRIVER}@latest\` in the project's folder, and Weft will use that release.`,
    );
  }
  if (catalog.file && !existsSync(dirname(catalog.file))) {
    return failure(
      `The DuckDB file ${catalog.file} cannot be made, because its directory does not exist.`,
      "Create the directory, or correct the path.",
    );
  }
  return failure(
    `DuckDB could not open ${catalog.file ?? `catalog ${catalog.name}`}: ${message}`,
    "Check the path and options in the connection.",
  );
}
