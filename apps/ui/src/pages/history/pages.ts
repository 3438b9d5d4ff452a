import type { PageEntry } from "../../shell/pages.ts";

export const HISTORY_PAGES: readonly PageEntry[] = [];
