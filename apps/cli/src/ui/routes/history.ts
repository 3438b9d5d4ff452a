import type { HistoryEndpoints } from "@sqlweft/ui/contract";
import type { Routes } from "../route.ts";

export const historyRoutes: Routes<HistoryEndpoints> = {};
