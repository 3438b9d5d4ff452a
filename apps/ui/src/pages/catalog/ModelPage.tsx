import { ArrowLeft, Workflow } from "lucide-react";
import { lazy, Suspense } from "react";
import { Link, useLocation } from "wouter";
import { useApi } from "../../api/client.ts";
import { href, useAddress } from "../../components/address.ts";
import { Select } from "../../components/controls.tsx";
import { formatLocation } from "../../components/format.ts";
import { Page } from "../../components/layout.tsx";
import { Loaded, Loading, Notice } from "../../components/states.tsx";
import type { ModelDefinition } from "../../contract/index.ts";
import { KindIcon, kindLabel } from "../models/kinds.tsx";
import { ModelSearch } from "../models/ModelSearch.tsx";
import { DataTab } from "./DataTab.tsx";
import { OverviewTab } from "./OverviewTab.tsx";
import { SqlTab } from "./SqlTab.tsx";
import { VersionsTab } from "./VersionsTab.tsx";

const ModelHistory = lazy(() => import("../history/ModelHistory.tsx"));

export interface TabProps {
  readonly model: ModelDefinition;
  readonly environment: string;
}

const TABS = [
  { key: undefined, label: "Overview", Content: OverviewTab },
  { key: "sql", label: "SQL", Content: SqlTab },
  { key: "data", label: "Data", Content: DataTab },
  { key: "versions", label: "Versions", Content: VersionsTab },
  {
    key: "history",
    label: "History",
    Content: ({ model, environment }: TabProps) => <ModelHistory model={model.name} environment={environment} />,
  },
] as const;

export function ModelPage({ name }: { readonly name: string }) {
  const [address, setAddress] = useAddress();
  const [, navigate] = useLocation();
  const definition = useApi("definition", { model: name });
  const models = useApi("graph", {}).data?.models ?? [];
  const fallback = useApi("status", {}).data?.defaultEnvironment ?? "prod";
  const environment = address.environment ?? fallback;
  const environments = new Set([...(useApi("environmentNames", {}).data ?? []), environment]);
  const { data } = definition;

  const subtitle = data && (
    <span className="row">
      <KindIcon family={data.family} />
      {kindLabel(data)}
      {data.location && <code>· {formatLocation({ file: data.location.file })}</code>}
    </span>
  );
  const above = (
    <Link className="back" href="/catalog">
      <ArrowLeft size={14} /> Catalog
    </Link>
  );
  const actions = (
    <>
      <ModelSearch
        models={models}
        onChoose={(model) => navigate(href("/catalog", { model, environment: address.environment, tab: address.tab }))}
      />
      <Link className="button" href={href("/lineage", { model: data?.name ?? name })}>
        <Workflow size={14} /> Show lineage
      </Link>
    </>
  );
  return (
    <Page title={data?.name ?? name} above={above} subtitle={subtitle} actions={actions}>
      <Loaded query={definition}>
        {(model) => {
          // An outside table has no definition, and so nothing for the other tabs.
          const tabs = model.kind ? TABS : TABS.slice(0, 1);
          const current = tabs.find(({ key }) => key === address.tab) ?? TABS[0];
          return (
            <>
              {model.isRemoved && (
                <Notice tone="warning" title="The working copy does not have this model">
                  This is its newest version in state.
                </Notice>
              )}
              <div className="tabs">
                <nav aria-label="About this model">
                  {tabs.map(({ key, label }) => (
                    <Link
                      key={label}
                      href={href("/catalog", { model: name, environment: address.environment, tab: key })}
                      aria-current={key === current.key ? "page" : undefined}
                    >
                      {label}
                    </Link>
                  ))}
                </nav>
                <Select
                  label="Environment"
                  options={[...environments].map((value) => ({ value, label: value }))}
                  value={environment}
                  onChange={(value) => setAddress({ environment: value })}
                />
              </div>
              <Suspense fallback={<Loading />}>
                <current.Content model={model} environment={environment} />
              </Suspense>
            </>
          );
        }}
      </Loaded>
    </Page>
  );
}
