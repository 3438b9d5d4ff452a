import type { HistoryEndpoints } from "@sqlweft/ui/contract";
import * as v from "valibot";
import { describeEnvironment, listEnvironments } from "../history/environments.ts";
import { listing, modelOverview, overview } from "../history/overviews.ts";
import type { Visit } from "../host.ts";
import type { Routes } from "../route.ts";

const name = v.pipe(v.string(), v.nonEmpty());
const instant = v.optional(v.pipe(v.number(), v.safeInteger()));
const inRange = { environment: name, range: v.optional(v.picklist(["day", "week", "month", "quarter", "all"])) };

const servicesOf = async (visit: Visit) => (await visit.workspace()).services;
const historyOf = async (visit: Visit) => (await servicesOf(visit)).state.history;

export const historyRoutes: Routes<HistoryEndpoints> = {
  historyEnvironments: {
    input: v.object({}),
    async handle(_, visit) {
      const { state } = await servicesOf(visit);
      const current = (await state.listEnvironments()).map((environment) => environment.name);
      return [...new Set([...current, ...(await state.history.names("environment"))])].sort();
    },
  },
  overview: {
    input: v.object(inRange),
    handle: async ({ environment, range }, visit) => overview(await historyOf(visit), environment, range),
  },
  operations: {
    input: v.object({
      environment: v.optional(name),
      operation: v.optional(v.picklist(["plan", "run"])),
      outcomes: v.optional(v.array(v.picklist(["succeeded", "failed", "cancelled", "running", "crashed", "skipped"]))),
      since: instant,
      until: instant,
      withFailedAudits: v.optional(v.boolean()),
      skipIdle: v.optional(v.boolean()),
    }),
    async handle(filter, visit) {
      const history = await historyOf(visit);
      return listing((limit) => history.operations({ ...filter, limit }));
    },
  },
  operation: {
    input: v.object({ id: name }),
    handle: async ({ id }, visit) => (await visit.project()).history(id),
  },
  modelOverview: {
    input: v.object({ ...inRange, model: name }),
    handle: async ({ model, environment, range }, visit) =>
      modelOverview(await historyOf(visit), model, environment, range),
  },
  environments: {
    input: v.object({}),
    handle: async (_, visit) => listEnvironments(await servicesOf(visit)),
  },
  environment: {
    input: v.object({ environment: name }),
    handle: async ({ environment }, visit) => (await describeEnvironment(await servicesOf(visit), environment)) ?? null,
  },
};
