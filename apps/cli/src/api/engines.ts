import { type ConnectionConfig, type Engine, suggest, WeftError } from "@sqlweft/core";

const ENGINES = new Map<string, () => Promise<{ createEngine(config: ConnectionConfig): Engine }>>([
  ["duckdb", () => import("@sqlweft/engine-duckdb")],
  ["postgres", () => import("@sqlweft/engine-postgres")],
]);

export async function openEngine(config: ConnectionConfig): Promise<Engine> {
  const load = ENGINES.get(config.type);
  if (load) return (await load()).createEngine(config);
  const nearest = suggest(config.type, ENGINES.keys());
  throw new WeftError(`Weft has no engine for connections of type \`${config.type}\`.`, {
    location: config.locationOf("type"),
    hint: nearest ? `Did you mean ${nearest}?` : `Use one of: ${[...ENGINES.keys()].join(", ")}.`,
  });
}
