import { Search, SearchX } from "lucide-react";
import { useState } from "react";
import { useApi } from "../../api/client.ts";
import { useAddress } from "../../components/address.ts";
import { Select } from "../../components/controls.tsx";
import { Badge, Card, Page } from "../../components/layout.tsx";
import { ModelLink } from "../../components/links.tsx";
import { Empty, Loaded, Problems } from "../../components/states.tsx";
import { Table, type TableColumn } from "../../components/Table.tsx";
import type { ModelSummary } from "../../contract/index.ts";
import { countModels, KindIcon, kindLabel, NoModels } from "../models/kinds.tsx";
import { searchModels, useSearchShortcut } from "../models/search.ts";

const FILTERS: readonly { key: string; label: string; valuesOf(model: ModelSummary): readonly string[] }[] = [
  { key: "kind", label: "Kind", valuesOf: (model) => [kindLabel(model)] },
  { key: "owner", label: "Owner", valuesOf: ({ owner }) => (owner ? [owner] : []) },
  { key: "tag", label: "Tag", valuesOf: ({ tags }) => tags },
];

const COLUMNS: readonly TableColumn<ModelSummary>[] = [
  {
    header: "Model",
    cell: ({ name, family }) => (
      <span className="named nowrap">
        <KindIcon family={family} />
        <ModelLink model={name} />
      </span>
    ),
  },
  { header: "Description", cell: ({ description }) => <span className="clamped muted">{description}</span> },
  { header: "Kind", cell: (model) => <span className="nowrap">{kindLabel(model)}</span> },
  { header: "Owner", cell: ({ owner }) => <span className="nowrap">{owner}</span> },
  { header: "Tags", cell: ({ tags }) => <Tags tags={tags} /> },
];

export function Tags({ tags }: { readonly tags: readonly string[] }) {
  return (
    <span className="tags">
      {[...new Set(tags)].map((tag) => (
        <Badge key={tag}>{tag}</Badge>
      ))}
    </span>
  );
}

export function ModelList() {
  const graph = useApi("graph", {});
  return (
    <Page title="Catalog" subtitle="The working copy's models, and the tables that they read.">
      <Loaded query={graph} label="Reading the project">
        {({ models, warnings }) => (
          <>
            {models.length > 0 ? <Browser models={models} /> : <NoModels />}
            <Problems problems={warnings} tone="warning" />
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Browser({ models }: { readonly models: readonly ModelSummary[] }) {
  const [address, setAddress] = useAddress();
  const [query, setQuery] = useState(address.q ?? "");
  const field = useSearchShortcut();
  const matches = searchModels(models, query).filter((model) =>
    FILTERS.every(({ key, valuesOf }) => !address[key] || valuesOf(model).includes(address[key])),
  );
  return (
    <>
      <div className="filters">
        <div className="search">
          <Search size={15} />
          <input
            ref={field}
            className="input"
            aria-label="Search the catalog"
            placeholder="Name, description, owner or tag"
            spellCheck={false}
            value={query}
            onChange={({ target }) => {
              setQuery(target.value);
              setAddress({ q: target.value }, { replace: true });
            }}
          />
          <kbd>/</kbd>
        </div>
        {FILTERS.map(({ key, label, valuesOf }) => {
          const values = [...new Set([...models.flatMap(valuesOf), address[key] ?? ""])].filter(Boolean).sort();
          const options = [{ value: "", label: "Any" }, ...values.map((value) => ({ value, label: value }))];
          const choose = (value: string) => setAddress({ [key]: value }, { replace: true });
          return (
            values.length > 0 && (
              <Select key={key} label={label} options={options} value={address[key] ?? ""} onChange={choose} />
            )
          );
        })}
        <span className="muted">{countModels(matches)}</span>
      </div>
      <Card flush>
        {matches.length > 0 ? (
          <div className="model-list">
            <Table label="Models" columns={COLUMNS} rows={matches} />
          </div>
        ) : (
          <Empty icon={SearchX} title="No model matches">
            Try fewer words, or clear a filter.
          </Empty>
        )}
      </Card>
    </>
  );
}
