import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";

export interface PageEntry {
  /** A wouter pattern. */
  readonly path: string;
  readonly component: ComponentType;
  /** Absent for a page that is reached only by links. */
  readonly navigation?: { readonly label: string; readonly icon: LucideIcon };
}
