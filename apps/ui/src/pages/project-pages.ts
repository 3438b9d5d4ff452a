import type { PageEntry } from "../shell/pages.ts";

export const PROJECT_PAGES: readonly PageEntry[] = [];
