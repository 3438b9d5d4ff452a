import { Link } from "wouter";
import { useApi } from "../../api/client.ts";
import { href } from "../../components/address.ts";
import { Code } from "../../components/Code.tsx";
import { Badge, Card, Facts } from "../../components/layout.tsx";
import { ModelLink } from "../../components/links.tsx";
import { FailureNotice, failureOf, Loading } from "../../components/states.tsx";
import { Table } from "../../components/Table.tsx";
import type { AuditSummary, ModelDefinition } from "../../contract/index.ts";
import { DeploymentCard } from "./DeploymentCard.tsx";
import { Tags } from "./ModelList.tsx";
import type { TabProps } from "./ModelPage.tsx";

export function OverviewTab({ model, environment }: TabProps) {
  const { name, schedule } = model;
  const readers = useApi("graph", {}).data?.models.filter(({ parents }) => parents.includes(name));
  return (
    <div className="overview">
      <div>
        <Card title="Description">
          {model.description ? (
            <p className="description">{model.description}</p>
          ) : (
            <p className="muted">
              {model.kind ? "It has none yet." : "Models read this table, and the project does not describe it."}
            </p>
          )}
        </Card>
        {!model.isRemoved && model.family !== "audit" && <ColumnsCard model={model} />}
        {model.kind && <DeploymentCard model={model} environment={environment} />}
        {model.kind && <AuditsCard audits={model.audits} />}
      </div>
      <div>
        {model.kind && (
          <Card title="Details">
            <Facts
              facts={{
                Owner: model.owner ?? <span className="muted">None</span>,
                Tags: model.tags.length > 0 && <Tags tags={model.tags} />,
                Schedule: schedule && <code>{[schedule.cron, schedule.timeZone].filter(Boolean).join(" ")}</code>,
                Start: schedule?.start,
                End: schedule?.end,
                "Time column": model.timeColumn && <code>{model.timeColumn}</code>,
                Grain: model.grains.length > 0 && <code>{model.grains.join("; ")}</code>,
                Gateway: model.gateway,
              }}
            />
          </Card>
        )}
        <Neighbours title="Reads" names={model.parents} />
        <Neighbours title="Read by" names={readers?.map((reader) => reader.name) ?? []} />
      </div>
    </div>
  );
}

function Neighbours({ title, names }: { readonly title: string; readonly names: readonly string[] }) {
  if (names.length === 0) return null;
  return (
    <Card title={title}>
      <div className="neighbours">
        {names.map((name) => (
          <ModelLink key={name} model={name} />
        ))}
      </div>
    </Card>
  );
}

/** Types come from the engine. Until it answers, or if it cannot, the names come from the query. */
function ColumnsCard({ model: { name: model, columnDescriptions } }: { readonly model: ModelDefinition }) {
  const types = useApi("columnTypes", { model });
  const failure = failureOf(types);
  const names = useApi("columnNames", { model }).data?.names ?? [];
  const columns = types.data?.length && !types.error ? types.data : names.map((name) => ({ name, type: "" }));
  const descriptions = new Map(Object.entries(columnDescriptions).map(([name, text]) => [name.toLowerCase(), text]));
  return (
    <Card title="Columns" flush>
      {failure && <FailureNotice failure={failure} />}
      {columns.length > 0 ? (
        <Table
          label="Columns"
          rows={columns}
          columns={[
            {
              header: "Name",
              cell: ({ name }) => (
                <Link href={href("/lineage", { model, column: name })} title="Trace this column">
                  <code>{name}</code>
                </Link>
              ),
            },
            { header: "Type", cell: ({ type }) => <code className="muted">{type}</code> },
            {
              header: "Description",
              cell: ({ name }) => <span className="description">{descriptions.get(name.toLowerCase())}</span>,
            },
          ]}
        />
      ) : (
        !failure &&
        (types.isPending ? <Loading /> : <p className="card-body muted">They are known once its table exists.</p>)
      )}
    </Card>
  );
}

function AuditsCard({ audits }: { readonly audits: readonly AuditSummary[] }) {
  return (
    <Card title="Audits" flush>
      {audits.length === 0 && <p className="card-body muted">No audit checks its rows.</p>}
      {[...audits.entries()].map(([index, { name, blocking, arguments: given, sql }]) => {
        const heading = (
          <>
            <strong>{name}</strong>
            <code className="muted">
              {Object.entries(given)
                .map(([key, value]) => `${key} := ${value}`)
                .join(", ")}
            </code>
            <Badge tone={blocking ? "accent" : "neutral"}>{blocking ? "Blocking" : "Warns only"}</Badge>
          </>
        );
        return sql ? (
          <details key={index} className="audit">
            <summary>{heading}</summary>
            <Code text={sql.trim()} />
          </details>
        ) : (
          <div key={index} className="audit">
            <div>{heading}</div>
          </div>
        );
      })}
    </Card>
  );
}
