import type { ModelChange, Plan } from "@sqlweft/core";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { type PlanReport, planMarkdown } from "../src/markdown/plan.ts";

const parser = new MarkdownIt({ html: true, linkify: true });
const location = { file: "models/a.sql" };

function reportOf(changes: readonly Partial<ModelChange>[], text = "dev"): PlanReport {
  const all = changes.map((change) => ({ model: text, kind: "FULL", type: "direct", location, ...change }));
  const steps = all.map(({ model }) => ({ kind: "backfill", model, modelKind: "FULL", intervals: [], batches: 1 }));
  const problem = { message: text, hint: text, location: { file: text } };
  return {
    environment: text,
    plan: { environment: text, changes: all, steps } as unknown as Plan,
    applied: false,
    passedTests: 0,
    warnings: [problem],
    errors: [problem],
    failedAudits: [{ model: text, audit: text, blocking: true, location, failingRows: 1 }],
  };
}

/** The page without what its code elements hold. */
const frameOf = (markdown: string) => parser.render(markdown).replace(/(<code[^>]*>)[^<]*/g, "$1");

test("users' text changes nothing outside code", () => {
  const pieces = ["`", "```", "~~~", "\n", "\r", " ", "    ", "|", "\\", "*", "_", "#1", "@team", "&lt;", "\u2028"];
  const tags = ["</code>", "</details>", "<!--", "<img src=x>", "[a](b)", "# ", "- ", "https://example.com"];
  const hostile = fc.array(fc.constantFrom(...pieces, ...tags), { minLength: 1, maxLength: 8 });
  const render = (text: string) =>
    planMarkdown(reportOf([{ reason: `${text}x`, diff: text }], text), { explain: true });
  const plain = frameOf(render("x"));
  fc.assert(
    fc.property(hostile, (parts) => {
      expect(frameOf(render(parts.join("")))).toBe(plain);
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(parser.render(render("`a` <b>"))).toContain("<h2>Weft plan for <code>`a` &lt;b&gt;</code></h2>");
});

test.each([undefined, 30_000, 2000])("a huge plan fits in %s bytes, and keeps what matters most", (maxBytes) => {
  const diff = `+${"表".repeat(500)}\n`.repeat(30);
  const changes = Array.from({ length: 400 }, (_, n): Partial<ModelChange> => ({ model: `shop.表${n}`, diff }));
  const schemaChanges = [{ kind: "drop", path: ["tax"], type: "INT", destructive: true }] as const;
  const text = planMarkdown(reportOf([...changes, { model: "shop.last", schemaChanges }]), { maxBytes });
  expect(Buffer.byteLength(text)).toBeLessThan(maxBytes ?? 60_000);
  expect(text).toContain("401 models directly modified, **1 destructive change**");
  expect(text).toMatch(/- `shop.last`\n {2}- ``drops column `tax` \(INT\)`` \*\*destructive\*\*/);
  expect(parser.render(text)).toMatch(/<p><em>Shortened to fit a comment.*<\/em><\/p>\n$/);
});
