import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { withFastSpreads } from "./fast-spreads.mjs";
import { licenceNotices } from "./licences.mjs";
import { ROOT, readManifest } from "./run.mjs";

/** Bundled CommonJS libraries `require` Node's own modules. */
const REQUIRE = 'import{createRequire as __weftRequire}from"node:module";const require=__weftRequire(import.meta.url);';

const { dependencies, peerDependencies } = readManifest(ROOT);

/** The root's dependencies stay outside a bundle, and so do its peers, the optional drivers. */
export const NODE_BUNDLE = /** @satisfies {import("esbuild").BuildOptions} */ ({
  absWorkingDir: ROOT,
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  mainFields: ["module", "main"],
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  banner: { js: REQUIRE },
  logLevel: "warning",
});

/**
 * Every `await import` becomes a chunk that is read only when needed.
 * @param {string} outdir @returns {Promise<string[]>} the files of this build
 */
export async function bundle(outdir) {
  const { outputFiles, metafile } = await build({
    ...NODE_BUNDLE,
    entryPoints: ["apps/cli/src/main.ts", "apps/cli/src/index.ts"],
    outdir,
    chunkNames: "chunks/[name]-[hash]",
    splitting: true,
    metafile: true,
    write: false,
  }).catch((/** @type {unknown} */ error) => {
    // esbuild has printed its own errors.
    if (error instanceof Error && "errors" in error) process.exit(1);
    throw error;
  });
  // Chunks first, so that an entry never names a chunk that is not there yet.
  const chunksFirst = outputFiles.toSorted(
    (a, b) => Number(dirname(a.path) === outdir) - Number(dirname(b.path) === outdir),
  );
  for (const { path, text } of chunksFirst) {
    // A chunk's name holds the hash of its text.
    if (dirname(path) === outdir || !existsSync(path)) replaceFile(path, withFastSpreads(text));
  }
  replaceFile(join(outdir, "THIRD-PARTY-NOTICES.txt"), licenceNotices(Object.keys(metafile.inputs)));
  return outputFiles.map(({ path }) => path);
}

/** @param {string} outdir @param {string[]} current */
export function removeStaleChunks(outdir, current) {
  for (const name of readdirSync(join(outdir, "chunks"))) {
    const path = join(outdir, "chunks", name);
    if (!current.includes(path)) rmSync(path, { force: true });
  }
}

/** @param {string} path @param {string} text */
function replaceFile(path, text) {
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.${process.pid}`;
  writeFileSync(temporary, text);
  renameSync(temporary, path);
}
