// npm runs this before it packs the package or installs it from git.
import { runScript } from "./lib/run.mjs";

// pnpm runs it after every install as well, including the one that set-up starts.
const isPnpmInstall =
  process.env.npm_execpath?.includes("pnpm") && !/^(pack|publish)$/.test(process.env.npm_command ?? "");
if (!isPnpmInstall) {
  runScript("setup.mjs");
  runScript("build.mjs");
}
