import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";

/** @typedef {{ seconds: number, megabytes: number | undefined }} Sample */
/** One tool in a directory of its own. @typedef {{ tool: import("./tools.mjs").Tool, directory: string }} Side */
/**
 * `expect` keeps a run that did some other work from being counted. With `declines` the question is answered with no.
 * @typedef {{ args: string[], expect?: RegExp | undefined, declines?: boolean }} Call
 */

const GNU_TIME = process.platform === "linux" && existsSync("/usr/bin/time") ? ["/usr/bin/time", "-f", "peak %M"] : [];
const QUIET = {
  SQLMESH__DISABLE_ANONYMIZED_ANALYTICS: "true",
  DBT_SEND_ANONYMOUS_USAGE_STATS: "false",
  DO_NOT_TRACK: "1",
  WEFT_DUCKDB_OFFLINE: "1",
  NO_COLOR: "1",
  TZ: "UTC",
};

/** @param {Side} side @param {Call} call @returns {Sample} */
export function time({ tool, directory }, { args, expect, declines }) {
  const [program = "", ...rest] = [...GNU_TIME, ...tool.command(), ...args];
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, rest, {
    cwd: directory,
    input: declines ? "n\n" : "",
    encoding: "utf8",
    maxBuffer: 2 ** 29,
    env: { ...process.env, ...QUIET },
  });
  const seconds = (performance.now() - start) / 1000;
  const output = `${stdout}${stderr}`;
  if (error || (status !== 0 && !declines) || expect?.test(output) === false) {
    throw new Error(`${tool.name} ${args.join(" ")} did not do its work:\n${error?.message ?? output.slice(-3000)}`);
  }
  const kilobytes = /peak (\d+)\s*$/.exec(stderr)?.[1];
  return { seconds, megabytes: kilobytes === undefined ? undefined : Number(kilobytes) / 1024 };
}

/**
 * Gives the sides a round each, in turn, until each has had its runs or spent its budget.
 * @template {Side} S
 * @param {{ runs: number, budget: number }} limits @param {S[]} sides
 * @param {(side: S, round: number) => Promise<Sample[]> | Sample[]} measure One sample for each step of a round.
 * @returns {Promise<Map<S, Sample[][]>>} Each side's rounds.
 */
export async function inTurn({ runs, budget }, sides, measure) {
  const rounds = new Map(sides.map((side) => [side, /** @type {Sample[][]} */ ([])]));
  for (let round = 0; round < runs; round++) {
    for (const [side, done] of rounds) {
      const spent = done.flat().reduce((sum, { seconds }) => sum + seconds, 0);
      if (spent < budget) done.push(await measure(side, round));
    }
  }
  return rounds;
}
