// The floor for a first build: sends the statements of a JSON file straight to the engine.
import { readFileSync } from "node:fs";
import { send } from "./warehouse.mjs";

const { connection, statements } = JSON.parse(readFileSync("statements.json", "utf8"));
await send(connection, statements);
