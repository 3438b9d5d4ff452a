import { sessionOptions } from "../build/session-options.ts";
import { type Build, buildOn, sceneRendering } from "../build/types.ts";
import { walkGraph } from "../build/walk.ts";
import { spanOf } from "../environment/schedule.ts";
import { withWarehouse } from "../environment/warehouse.ts";
import { toProblem } from "../errors.ts";
import { engineOf } from "../gateway/gateways.ts";
import type { Model, Template } from "../model/model.ts";
import { blaming } from "../render/rendered.ts";
import { renderModelStatements, renderProperties } from "../render/renderer.ts";
import type { Interval } from "../time/types.ts";
import { MAX_MEASURE_ROWS, readMeasurements } from "./measure-rows.ts";
import type { Recorder } from "./recorder.ts";
import type { Measurement } from "./types.ts";

/**
 * Runs `work`, and then the measures of the models that it wrote. They wait until every transaction is over, because a
 * query that fails inside one would take the model's rows with it.
 */
export async function measuring<T>(build: Build, recorder: Recorder, work: () => Promise<T>): Promise<T> {
  const { journal } = recorder;
  const earlier = new Set(journal.runs);
  const recordsBefore = new Map(build.ledger.records);
  let hasFailed = true;
  try {
    const result = await work();
    hasFailed = false;
    return result;
  } finally {
    const due = journal.runs.flatMap((run) => {
      const member = build.layout.get(run.model);
      if (!recorder.isRecording || !member?.model.measures || member.model.copyOf || earlier.has(run)) return [];
      // What a failed promotion wrote was rolled back, and never reached the ledger.
      if (hasFailed && build.ledger.records.get(member.key) === recordsBefore.get(member.key)) return [];
      const span = spanOf(run.intervals);
      return span ? { model: member.model, span } : [];
    });
    await walkGraph({
      waitsFor: new Map(due.map((each) => [each, []])),
      lanesOf: ({ model }) => [model.gateway],
      widthOf: (gateway) => engineOf(build.services, gateway).concurrency,
      visit: async ({ model, span }) => journal.addMeasures(model.name, await measureModel(build, model, span)),
      isOver: () => build.services.signal?.aborted === true,
    });
  }
}

async function measureModel(build: Build, model: Model, span: Interval): Promise<Measurement[]> {
  const { emit, signal } = build.services;
  const names = new Set<string>();
  const measurements: Measurement[][] = [];
  for (const template of model.measures ?? []) {
    try {
      measurements.push(await measure(buildOn(build, model.gateway), model, template, span, names));
    } catch (error) {
      if (signal?.aborted) break;
      const { message, location = template.location, hint } = toProblem(error);
      emit({ type: "warning", message: `A measure of ${model.name} was not taken: ${message}`, location, hint });
    }
  }
  return measurements.flat();
}

async function measure(build: Build, model: Model, template: Template, span: Interval, names: Set<string>) {
  const { engine } = build.services;
  const rendering = sceneRendering(build, (use) => withWarehouse(build.services, use), "evaluating", span);
  const [query] = await renderModelStatements(rendering, model, [template]);
  if (!query) return [];
  const properties = await renderProperties(rendering, model, model.sessionProperties);
  const result = await blaming(query, () =>
    engine.withSession(
      (session) => session.query(query.text, { limit: MAX_MEASURE_ROWS + 1 }),
      sessionOptions(build.services, model, properties),
    ),
  );
  return readMeasurements(result, names);
}
