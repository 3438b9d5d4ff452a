import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { readManifest } from "./run.mjs";

/** The packages and apps of a checkout. @param {string} root */
export function listPackages(root) {
  return ["packages", "apps"]
    .flatMap((folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`))
    .filter((directory) => existsSync(join(root, directory, "package.json")))
    .map((directory) => ({ directory, manifest: readManifest(join(root, directory)) }));
}
