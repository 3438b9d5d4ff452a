// Random edits, plans, runs, restatements, reverts and janitor calls. Each environment must equal a build from scratch.
import {
  applyPlan,
  createPlan,
  invalidateEnvironment,
  type PlanOptions,
  planRevert,
  runEnvironment,
  runJanitor,
} from "@sqlweft/core";
import { expect, test } from "vitest";
import { ENGINES } from "../../src/databases.ts";
import { createProject } from "../../src/project.ts";
import { dayOf, openRig, seeded } from "./rig.ts";

const SEEDS = Number(process.env.WEFT_TEST_SEEDS ?? 4);
const STEPS = 30;
const MODELS = 6;
const KINDS = [
  "VIEW",
  "FULL",
  "EMBEDDED",
  "INCREMENTAL_BY_TIME_RANGE (time_column day)",
  "INCREMENTAL_BY_TIME_RANGE (time_column day, batch_size 2)",
  "INCREMENTAL_BY_UNIQUE_KEY (unique_key day)",
  "INCREMENTAL_UNMANAGED (forward_only false, disable_restatement false)",
];

/** Parent -1 is the source. A model with `star` passes on its first parent; the others add `offset` to a sum. */
interface Spec {
  kind: string;
  parents: number[];
  offset: number;
  extra: boolean;
  star: boolean;
}

const nameOf = (index: number) => (index < 0 ? "raw.source" : `s.m${index}`);

function queryOf({ kind, parents, offset, extra, star }: Spec): string {
  const filter = kind.startsWith("INCREMENTAL") ? "WHERE day BETWEEN @start_date AND @end_date" : "";
  if (star) return `SELECT * FROM ${nameOf(parents[0])} ${filter}`;
  const inputs = parents.map((parent) => `SELECT day, v FROM ${nameOf(parent)}`).join(" UNION ALL ");
  return `SELECT day, CAST(sum(v) + ${offset} AS INT) AS v${extra ? ", 7 AS extra" : ""} FROM (${inputs}) AS t ${filter} GROUP BY day`;
}

function fromScratch(specs: Spec[], index: number, source: number[]): string[][] {
  if (index < 0) return source.map((v, day) => [dayOf(day), String(v)]);
  const { parents, offset, extra, star } = specs[index];
  const inputs = parents.map((parent) => fromScratch(specs, parent, source));
  if (star) return inputs[0];
  const sum = (day: number) => inputs.reduce((total, rows) => total + Number(rows[day][1]), offset);
  return source.map((_, day) => [dayOf(day), String(sum(day)), ...(extra ? ["7"] : [])]);
}

const cases = ENGINES.flatMap((engine, e) => Array.from({ length: SEEDS }, (_, i) => ({ engine, seed: 2 * i + e })));

test.each(cases)("history $seed on $engine", { timeout: 600_000 }, async ({ engine, seed }) => {
  const random = seeded(seed);
  const below = (count: number) => Math.floor(random() * count);
  const pick = <T>(items: readonly T[]) => items[below(items.length)];
  const parentsFor = (index: number) => [...new Set([index - 1 - below(Math.min(2, index + 1)), below(index + 1) - 1])];
  const project = await createProject(engine);
  project.write("external_models.yaml", "- name: raw.source\n  columns: {day: date, v: int}\n");
  const rig = await openRig(project);
  const { services } = rig;
  const source: number[] = [];
  const planned = new Map<string, Spec[][]>();
  const story: string[] = [];
  let specs = Array.from({ length: MODELS }, (_, i) => ({
    kind: pick(KINDS),
    parents: parentsFor(i),
    offset: i,
    extra: false,
    star: random() < 0.2,
  }));
  const executionTime = () => dayOf(source.length);

  async function nextDay() {
    await rig.query(`INSERT INTO raw.source VALUES ('${dayOf(source.length)}', ${source.length})`);
    source.push(source.length);
  }

  async function apply(environment: string, options: PlanOptions = {}) {
    for (const [i, spec] of specs.entries()) project.model(nameOf(i), `kind ${spec.kind}`, queryOf(spec));
    const plan = await createPlan(services, await rig.load(), {
      environment,
      executionTime: executionTime(),
      ...options,
    });
    await applyPlan(services, plan);
    const history = planned.get(environment) ?? [];
    if (plan.steps.some(({ kind }) => kind === "promote")) {
      planned.set(environment, [...history, options.restateModels ? history.at(-1) : specs]);
    }
  }

  async function check(environment: string) {
    const deployed = planned.get(environment).at(-1);
    const schema = environment === "prod" ? "s" : `s__${environment}`;
    const views = await rig.rows(`SELECT table_name FROM information_schema.tables WHERE table_schema = '${schema}'`);
    if (environment === "prod") expect(views).toHaveLength(deployed.filter(({ kind }) => kind !== "EMBEDDED").length);
    for (const [view] of views) {
      const rows = await rig.rows(`SELECT * FROM ${schema}.${view} ORDER BY day`);
      expect(rows, `${schema}.${view} after ${story.join("; ")}`).toEqual(
        fromScratch(deployed, Number(view.slice(1)), source),
      );
    }
  }

  async function catchUp(environment: string) {
    for (const name of new Set(["prod", environment]))
      await runEnvironment(services, { environment: name, executionTime: executionTime() });
    await check(environment);
  }

  function edit() {
    const index = below(MODELS);
    const { extra, star } = specs[index];
    const change = pick([
      { offset: below(3) },
      { extra: !extra },
      { extra: !extra },
      { star: !star },
      { kind: pick(KINDS) },
      { parents: parentsFor(index) },
    ]);
    specs = specs.map((spec, i) => (i === index ? { ...spec, ...change } : spec));
    story.push(`edit m${index} ${JSON.stringify(change)}`);
  }

  const actions: Record<string, (environment: string) => Promise<unknown>> = {
    async plan(environment) {
      if (random() < 0.7) edit();
      await apply(environment, { includeUnmodified: !planned.has(environment) });
      await (environment === "prod" ? check(environment) : catchUp(environment));
    },
    async checkOut(environment) {
      specs = pick(pick([...planned.values()]));
      await actions.plan(environment);
    },
    nextDay,
    run: async (environment) => planned.has(environment) && catchUp(environment),
    async correct() {
      const day = below(source.length);
      source[day] += 100;
      await rig.query(`UPDATE raw.source SET v = v + 100 WHERE day = '${dayOf(day)}'`);
      await apply("prod", { restateModels: ["raw.source"], start: dayOf(day), end: dayOf(day) });
      await catchUp("prod");
    },
    async restate(environment) {
      if (!planned.has(environment)) return;
      await catchUp(environment);
      await apply(environment, { restateModels: [nameOf(below(MODELS))], start: dayOf(below(source.length)) });
      await catchUp(environment);
    },
    async revert(environment) {
      const history = planned.get(environment) ?? [];
      if (history.length < 2) return;
      const plan = await planRevert(services, { environment, executionTime: executionTime() });
      await applyPlan(services, plan);
      if (plan.steps.some(({ kind }) => kind === "promote")) history.push(history.at(-2));
      await catchUp(environment);
    },
    async janitor(environment) {
      if (environment !== "prod" && random() < 0.3 && planned.delete(environment))
        await invalidateEnvironment(services, environment);
      await runJanitor(services, { ignoreTtl: true });
    },
  };

  await rig.query("CREATE SCHEMA raw; CREATE TABLE raw.source (day DATE, v INT)");
  for (let day = 0; day < 3; day++) await nextDay();
  await apply("prod");
  for (let step = 0; step < STEPS; step++) {
    const action = pick(["plan", "plan", "plan", "nextDay", ...Object.keys(actions)]);
    const environment = pick(["prod", "a", "b"]);
    story.push(`${action} ${environment}`);
    await actions[action](environment);
  }
  for (const environment of planned.keys()) await catchUp(environment);
});
