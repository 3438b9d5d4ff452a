import "./models.css";
import { CalendarClock, Database, Eye, FileSpreadsheet, FolderOpen, ShieldCheck, Table2 } from "lucide-react";
import { count } from "../../components/format.ts";
import { Empty } from "../../components/states.tsx";
import type { Family, ModelSummary } from "../../contract/index.ts";

export const FAMILIES = {
  source: { label: "Source", icon: Database },
  seed: { label: "Seed", icon: FileSpreadsheet },
  view: { label: "View", icon: Eye },
  table: { label: "Table", icon: Table2 },
  incremental: { label: "Incremental", icon: CalendarClock },
  audit: { label: "Audit", icon: ShieldCheck },
} as const;

export function kindLabel({ kind }: Pick<ModelSummary, "kind">): string {
  const words = kind?.toLowerCase().replaceAll("_", " ") ?? "outside table";
  return (words.charAt(0).toUpperCase() + words.slice(1)).replace(/^Scd/, "SCD");
}

export function countModels(models: readonly ModelSummary[]): string {
  const sources = models.filter(({ family }) => family === "source").length;
  return count(models.length - sources, "model") + (sources > 0 ? `, ${count(sources, "source")}` : "");
}

export function KindIcon({ family }: { readonly family: Family }) {
  const { icon: Icon } = FAMILIES[family];
  return (
    <span className="kind-icon" data-family={family}>
      <Icon size={14} />
    </span>
  );
}

export function NoModels() {
  return (
    <Empty icon={FolderOpen} title="The project has no models yet">
      Add a file under <code>models/</code>, and it appears here when you save it.
    </Empty>
  );
}
