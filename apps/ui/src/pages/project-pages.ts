import { BookOpen, GitCompareArrows, Workflow } from "lucide-react";
import { lazy } from "react";
import type { PageEntry } from "../shell/pages.ts";

export const PROJECT_PAGES: readonly PageEntry[] = [
  {
    path: "/lineage",
    component: lazy(() => import("./lineage/LineagePage.tsx")),
    navigation: { label: "Lineage", icon: Workflow },
  },
  {
    path: "/catalog",
    component: lazy(() => import("./catalog/CatalogPage.tsx")),
    navigation: { label: "Catalog", icon: BookOpen },
  },
  {
    path: "/plan",
    component: lazy(() => import("./plan/PlanPage.tsx")),
    navigation: { label: "Plan", icon: GitCompareArrows },
  },
];
