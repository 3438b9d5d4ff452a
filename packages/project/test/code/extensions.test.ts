import { expect, test } from "vitest";
import { errorsOf, load, loadFile, modelText } from "../models/project.ts";

const SIGNAL = `import { signal } from "sqlweft";
export const after = signal({ args: { hours: "number" }, check: () => true });`;
const WRITER = `import { materialization } from "sqlweft";
export default materialization({
  properties: { keep: "number" },
  validate({ keep }) { if (keep < 1) throw new Error("Keep at least one."); },
  write() {},
});`;
const FILES = { "signals/index.ts": SIGNAL, "materializations/recent.ts": WRITER };
const custom = (name, properties) =>
  `kind CUSTOM (materialization '${name}', materialization_properties (${properties}))`;

test("a signal's code is metadata, and a materialization's is data", async () => {
  const text = modelText(`${custom("recent", "'keep' = 2")}, signals (After(hours := 3))`);
  const model = await loadFile(text, {}, FILES);
  expect(model.signals).toEqual([{ name: "after", arguments: { hours: 3 } }]);
  expect(model.otherFiles).toEqual(Object.keys(FILES));
  const signalEdited = await loadFile(text, {}, { ...FILES, "signals/index.ts": SIGNAL.replace("true", "false") });
  expect(signalEdited.uses.data).toEqual(model.uses.data);
  expect(signalEdited.uses.metadata).not.toEqual(model.uses.metadata);
  const edited = { ...FILES, "materializations/recent.ts": WRITER.replace("write() {}", "write() { return 1; }") };
  expect((await loadFile(text, {}, edited)).uses.data).not.toEqual(model.uses.data);
});

test.each([
  ["\nsignals (aftre(hours := 1))", /^models\/m.sql:2:10 There is no signal named `aftre`.*`after`/],
  ["signals (after())", /needs the argument `hours`/],
  ["signals (after(hours := 'soon'))", /`hours`.*a number/],
  [custom("recnet", ""), /no materialization named `recnet`.*`recent`/],
  [custom("recent", "'keep' = 0"), /refuses this model: Keep at least one\./],
  [custom("recent", "'keep' = 1, 'size' = 1"), /has no property `size`/],
])("%s is refused at load", async (properties, expected) => {
  const errors = await errorsOf(load({ "models/m.sql": modelText(properties), ...FILES }));
  expect(errors).toEqual([expect.stringMatching(expected)]);
});
