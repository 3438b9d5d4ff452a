import { Activity, ClipboardCheck, Layers, ListChecks } from "lucide-react";
import { lazy } from "react";
import type { PageEntry } from "../../shell/pages.ts";

const Operation = lazy(() => import("./OperationPage.tsx"));

export const HISTORY_PAGES: readonly PageEntry[] = [
  {
    path: "/dashboard",
    component: lazy(() => import("./DashboardPage.tsx")),
    navigation: { label: "Dashboard", icon: Activity },
  },
  { path: "/runs", component: lazy(() => import("./RunsPage.tsx")), navigation: { label: "Runs", icon: ListChecks } },
  { path: "/runs/:id", component: Operation },
  {
    path: "/plans",
    component: lazy(() => import("./PlansPage.tsx")),
    navigation: { label: "Applied plans", icon: ClipboardCheck },
  },
  { path: "/plans/:id", component: Operation },
  {
    path: "/environments",
    component: lazy(() => import("./EnvironmentsPage.tsx")),
    navigation: { label: "Environments", icon: Layers },
  },
  { path: "/environments/:name", component: lazy(() => import("./EnvironmentPage.tsx")) },
];
