import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { cached } from "./cache.mjs";
import { quietly } from "./run.mjs";

/** @typedef {{ from: number, to: number }} Minors The versions of Python 3 that will do, both ends included. */

const UV = "uv==0.13.15";
const ANY = { from: 10, to: 15 };

/** @param {string} environment */
const pythonIn = (environment) => join(environment, process.platform === "win32" ? "Scripts" : "bin", "python");

/** @param {Minors} minors */
function findPython({ from, to }) {
  const pyenv = join(process.env.PYENV_ROOT ?? join(homedir(), ".pyenv"), "versions");
  const candidates = [
    process.env.PYTHON ?? "python3",
    ...Array.from({ length: to - from + 1 }, (_, step) => `python3.${from + step}`),
    ...(existsSync(pyenv) ? readdirSync(pyenv).map((version) => pythonIn(join(pyenv, version))) : []),
  ];
  const fits = `import sys; sys.exit(not (3, ${from}) <= sys.version_info[:2] <= (3, ${to}))`;
  const found = candidates.find((program) => spawnSync(program, ["-c", fits]).status === 0);
  if (found) return found;
  throw new Error(`Found no Python from 3.${from} to 3.${to}. Install one, or set PYTHON to its path.`);
}

/** uv installs a large package in seconds, where pip takes a minute. @param {string[]} args */
function uv(...args) {
  const environment = cached(UV.replace("==", "-"), (directory) => {
    quietly(findPython(ANY), ["-m", "venv", directory]);
    quietly(pythonIn(directory), ["-m", "pip", "install", "--disable-pip-version-check", UV]);
  });
  quietly(join(dirname(pythonIn(environment)), "uv"), ["--no-config", ...args]);
}

/**
 * Returns a Python that has these packages, in a cached environment of its own. Their programs lie beside it.
 * @param {string} name @param {string[]} packages @param {Minors} [minors]
 */
export function pythonWith(name, packages, minors = ANY) {
  const environment = cached(name, (directory) => {
    uv("venv", "--relocatable", "--no-python-downloads", "--python", findPython(minors), directory);
    uv("pip", "install", "--python", pythonIn(directory), ...packages);
  });
  return pythonIn(environment);
}
