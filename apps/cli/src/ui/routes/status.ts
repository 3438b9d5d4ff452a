import type { StatusEndpoints } from "@sqlweft/ui/contract";
import * as v from "valibot";
import { installation } from "../../installation.ts";
import type { Routes } from "../route.ts";

const { version } = installation();

export const statusRoutes: Routes<StatusEndpoints> = {
  status: {
    input: v.object({}),
    handle: async (_, { host }) => ({
      project: host.name,
      version,
      revision: host.recentRevision(),
      defaultEnvironment: host.defaultEnvironment,
      apply: host.plans.status(),
    }),
  },
};
