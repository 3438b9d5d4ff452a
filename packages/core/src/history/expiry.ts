import { toProblem } from "../errors.ts";
import type { Services } from "../services.ts";
import type { Settings } from "../settings.ts";
import { type Instant, parseTime } from "../time/index.ts";

/** What began before this has expired. */
export function historyCutoff({ historyTtl }: Settings, now: Instant): Instant {
  return now - (parseTime(historyTtl, now, { exact: true }) - now);
}

export async function expireHistory({ state, settings, emit }: Services): Promise<void> {
  await state.history.expire(historyCutoff(settings, Date.now())).catch((error: unknown) => {
    emit({ type: "warning", message: `Old history could not be removed: ${toProblem(error).message}` });
  });
}
