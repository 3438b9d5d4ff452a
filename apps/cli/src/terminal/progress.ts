import type { WeftEvent } from "@sqlweft/core";
import { createLogUpdate } from "log-update";
import type { Style } from "./style.ts";
import { duration, oneLine } from "./text.ts";

const BAR_WIDTH = 24;
const MODELS_SHOWN = 8;
const REDRAW_MS = 100;

export interface Progress {
  track(event: WeftEvent): void;
  /** Takes the bars off the screen, so that a line can be printed. They come back at the next redraw. */
  hide(): void;
  stop(): void;
}

/** A bar for the whole build and one for each model in hand, kept below the lasting lines. */
export function createProgress(stream: NodeJS.WriteStream, style: Style): Progress {
  // A hidden cursor would stay hidden after a kill.
  const update = createLogUpdate(withoutZeroSize(stream), { showCursor: true });
  const running = new Map<string, { done: number; of: number }>();
  let build = { done: 0, of: 0, startedAt: 0 };
  let timer: NodeJS.Timeout | undefined;

  const bar = ({ done, of }: { done: number; of: number }) => {
    const filled = Math.min(BAR_WIDTH, Math.floor((BAR_WIDTH * done) / of));
    return `${style.cyan("█".repeat(filled))}${style.dim("░".repeat(BAR_WIDTH - filled))} ${done}/${of}`;
  };
  const draw = () => {
    const models = [...running].slice(0, MODELS_SHOWN).map(([model, state]) => `${bar(state)}  ${oneLine(model)}`);
    const elapsed = duration(performance.now() - build.startedAt);
    update([...models, `${bar(build)}  ${style.bold("all batches")}  ${style.dim(elapsed)}`].join("\n"));
  };
  const stop = () => {
    clearInterval(timer);
    running.clear();
    update.clear();
  };

  return {
    track(event) {
      if (event.type === "buildStarted" && event.batches > 0) {
        stop();
        build = { done: 0, of: event.batches, startedAt: performance.now() };
        timer = setInterval(draw, REDRAW_MS).unref();
        draw();
      } else if (event.type === "batchStarted") running.set(event.model, { done: event.number - 1, of: event.of });
      else if (event.type === "batchFinished") {
        build.done++;
        running.delete(event.model);
      } else if (event.type === "modelFailed") running.delete(event.model);
      else if (event.type === "buildFinished") stop();
    },
    hide: () => update.clear(),
    stop,
  };
}

/** A terminal that does not know its size, as in some containers, reports 0 by 0, where no bar would fit. */
function withoutZeroSize(stream: NodeJS.WriteStream): NodeJS.WriteStream {
  return new Proxy(stream, {
    get: (target, key) => (key === "columns" || key === "rows" ? target[key] || undefined : Reflect.get(target, key)),
  });
}
