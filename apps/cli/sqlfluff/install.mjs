import { pythonWith } from "../../../scripts/lib/python.mjs";

/** One environment for the type checker and the tests. Returns its Python. */
export function installPython() {
  return pythonWith("sqlfluff-4.5.0", ["sqlfluff==4.5.0"]);
}
