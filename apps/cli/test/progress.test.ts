import { afterEach, expect, test, vi } from "vitest";
import { createProgress } from "../src/terminal/progress.ts";
import { styleFor } from "../src/terminal/style.ts";

afterEach(() => vi.useRealTimers());

test.each([
  [100, 40],
  [0, 0],
])("on %i by %i, the bars follow the batches, and stop with the build", (columns, rows) => {
  vi.useFakeTimers();
  const written: string[] = [];
  const stream = { columns, rows, write: (text: string) => written.push(text) };
  const progress = createProgress(stream as unknown as NodeJS.WriteStream, styleFor({}, {}));
  const batch = { model: "a.m", kind: "FULL", interval: { start: 0, end: 1 }, of: 2 } as const;
  const nextFrame = () => {
    progress.hide();
    written.length = 0;
    vi.advanceTimersByTime(100);
    return written.join("");
  };

  progress.track({ type: "buildStarted", environment: "prod", models: 3, batches: 4 });
  progress.track({ type: "batchStarted", ...batch, number: 1 });
  progress.track({ type: "batchFinished", ...batch, number: 1, durationMs: 1 });
  progress.track({ type: "batchStarted", ...batch, number: 2 });
  expect(nextFrame()).toMatch(/█{12}░{12} 1\/2 {2}a\.m\n█{6}░{18} 1\/4 {2}all batches/);
  progress.track({ type: "buildFinished", environment: "prod", durationMs: 2 });
  expect(nextFrame()).toBe("");
});
