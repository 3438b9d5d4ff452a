// Installs the workspace's dependencies with the pinned pnpm, which npm fetches. Does nothing when they are current.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, readManifest, run } from "./lib/run.mjs";

const installedLock = join(ROOT, "node_modules", ".pnpm", "lock.yaml");
const isCurrent =
  existsSync(installedLock) && readFileSync(installedLock).equals(readFileSync(join(ROOT, "pnpm-lock.yaml")));

if (!isCurrent) {
  const install = ["install", "--frozen-lockfile", "--prod=false", "--config.confirm-modules-purge=false"];
  run("npm", ["exec", "--yes", `--package=${readManifest(ROOT).packageManager}`, "--", "pnpm", ...install], {
    // An outer `npm install --global` or `npm pack --dry-run` hands these down.
    env: { npm_config_global: "false", npm_config_dry_run: "false", npm_config_update_notifier: "false" },
  });
}
