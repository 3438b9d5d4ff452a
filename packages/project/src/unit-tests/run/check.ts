import { toProblem } from "@sqlweft/core";
import type { TestFailure } from "../types.ts";
import { indexOfName, unknownName } from "./columns.ts";
import { compareOutput } from "./compare.ts";
import { outputsOf } from "./outputs.ts";
import type { Scene } from "./scene.ts";

/** Compares every output that the test lists, CTEs first. */
export async function checkOutputs(scene: Scene): Promise<TestFailure[]> {
  const { model, test } = scene;
  const { query, ctes } = await outputsOf(scene);
  const names = [...ctes.keys()];
  const failures: (TestFailure | undefined)[] = [];
  for (const expected of test.ctes) {
    const { name, location } = expected.node;
    const output = [...ctes.values()][indexOfName(names, name)];
    failures.push(
      output
        ? await compareOutput(scene, output, expected, `The CTE ${name} of ${model.name}`)
        : toProblem(unknownName(`${model.name} has no top-level CTE \`${name}\`.`, name, names, location)),
    );
  }
  if (test.query) failures.push(await compareOutput(scene, query, test.query, model.name));
  return failures.filter((failure) => failure !== undefined);
}
