// Builds the app into the folder that is named, and prints the libraries' files that went into it, one a line.
import { resolve } from "node:path";
import { build } from "vite";

const result = await build({
  root: import.meta.dirname,
  configFile: false,
  envDir: false,
  logLevel: "error",
  build: { outDir: process.argv[2], emptyOutDir: true, assetsInlineLimit: 0, reportCompressedSize: false },
});
const chunks = [result].flat().flatMap((each) => ("output" in each ? each.output : []));
const files = chunks.flatMap((chunk) => (chunk.type === "chunk" ? chunk.moduleIds : chunk.originalFileNames));
const libraries = files.filter((file) => file.includes("node_modules") && !file.startsWith("\0"));
console.log(libraries.map((file) => resolve(import.meta.dirname, file)).join("\n"));
