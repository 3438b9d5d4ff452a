import type { IncomingMessage } from "node:http";
import type { Endpoints } from "@sqlweft/ui/contract";
import * as v from "valibot";
import { Refusal } from "./failures.ts";
import type { ProjectHost } from "./host.ts";
import type { Route, Routes } from "./route.ts";
import { catalogRoutes } from "./routes/catalog.ts";
import { historyRoutes } from "./routes/history.ts";
import { lineageRoutes } from "./routes/lineage.ts";
import { planRoutes } from "./routes/plan.ts";
import { statusRoutes } from "./routes/status.ts";

const MAX_BODY_BYTES = 1 << 20;

const ROUTES: Routes<Endpoints> = {
  ...statusRoutes,
  ...lineageRoutes,
  ...catalogRoutes,
  ...planRoutes,
  ...historyRoutes,
};
const BY_NAME = new Map<string, Route<unknown, unknown>>(Object.entries(ROUTES));

export async function answerCall(
  host: ProjectHost,
  name: string,
  request: IncomingMessage,
  signal: AbortSignal,
): Promise<unknown> {
  const route = BY_NAME.get(name);
  if (!route) throw new Refusal(404, "There is no such call.");
  if (request.method !== "POST") throw new Refusal(405, "Calls take only POST.");
  const parsed = v.safeParse(route.input, await readJson(request));
  if (!parsed.success) {
    const [issue] = parsed.issues;
    throw new Refusal(400, `The request's ${v.getDotPath(issue) ?? "body"} is not valid. ${issue.message}`);
  }
  return host.visit({ signal }, (visit) => route.handle(parsed.output, visit));
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_BODY_BYTES) chunks.push(chunk);
  }
  if (size > MAX_BODY_BYTES) throw new Refusal(413, "The request is larger than a megabyte.");
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, "The request's body is not JSON.");
  }
}
