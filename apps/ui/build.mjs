// Builds the app into the folder that is named, and prints the libraries' files that went into it, one a line.
import { build } from "vite";

const result = await build({
  root: import.meta.dirname,
  configFile: false,
  envDir: false,
  logLevel: "error",
  build: { outDir: process.argv[2], emptyOutDir: true, assetsInlineLimit: 0, reportCompressedSize: false },
});
const chunks = [result].flat().flatMap((each) => ("output" in each ? each.output : []));
const modules = chunks.flatMap((chunk) => (chunk.type === "chunk" ? chunk.moduleIds : []));
console.log(modules.filter((id) => id.includes("node_modules")).join("\n"));
