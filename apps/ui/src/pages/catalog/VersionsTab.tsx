import type { ModelVersion } from "@sqlweft/core/catalog";
import { Equal, Layers } from "lucide-react";
import { useApi } from "../../api/client.ts";
import { useAddress } from "../../components/address.ts";
import { Diff, languageOf } from "../../components/Code.tsx";
import { Select } from "../../components/controls.tsx";
import { Badge, Card } from "../../components/layout.tsx";
import { Empty, Loaded } from "../../components/states.tsx";
import type { ModelDefinition } from "../../contract/index.ts";
import type { TabProps } from "./ModelPage.tsx";

const WORKING_COPY = "working-copy";
const CHANGES = {
  first: "Oldest in state",
  data: "Its logic changed",
  metadata: "Its metadata changed",
  upstream: "A model upstream changed",
};

export function VersionsTab({ model }: TabProps) {
  const query = useApi("versions", { model: model.name });
  return (
    <Loaded query={query}>
      {(versions) =>
        versions.length > 0 ? (
          <Versions model={model} versions={versions} />
        ) : (
          <Card>
            <Empty icon={Layers} title="No version is stored yet">
              Each plan that changes this model, or one upstream, stores a version.
            </Empty>
          </Card>
        )
      }
    </Loaded>
  );
}

function Versions({
  model,
  versions,
}: {
  readonly model: ModelDefinition;
  readonly versions: readonly ModelVersion[];
}) {
  const [address, setAddress] = useAddress();
  const entries = [
    ...(model.isRemoved
      ? []
      : [{ value: WORKING_COPY, label: "Working copy", note: "The files on disk", environments: [] }]),
    ...versions.map(({ id, change, environments }) => ({
      value: id,
      label: id.slice(0, 8),
      note: CHANGES[change],
      environments,
    })),
  ];
  const edited = versions.find(({ change }) => change === "data" || change === "metadata");
  const after = address.version ?? edited?.id ?? entries[0]?.value;
  const before = address.against ?? entries[entries.findIndex(({ value }) => value === after) + 1]?.value ?? after;
  const versionOf = (value: string | undefined) => (value === WORKING_COPY ? undefined : value);
  const diff = useApi("versionDiff", { model: model.name, before: versionOf(before), after: versionOf(after) });
  const against = (
    <Select
      label="Compared with"
      options={entries}
      value={before}
      onChange={(value) => setAddress({ against: value })}
    />
  );
  return (
    <div className="versions">
      <Card title="Newest first" flush>
        {entries.map(({ value, label, note, environments }) => (
          <button
            key={value}
            type="button"
            className="version"
            aria-pressed={value === after}
            onClick={() => setAddress({ version: value, against: undefined })}
          >
            <span className="row">
              {value === WORKING_COPY ? <strong>{label}</strong> : <code>{label}</code>}
              {environments.map((name) => (
                <Badge key={name} tone={name === "prod" ? "success" : "accent"}>
                  {name}
                </Badge>
              ))}
            </span>
            <span className="muted small">{note}</span>
          </button>
        ))}
      </Card>
      <Card title="Difference" actions={against} flush>
        <Loaded query={diff}>
          {(text) =>
            text ? (
              <Diff diff={text} language={languageOf(model.location?.file ?? "")} />
            ) : (
              <Empty icon={Equal} title={before === after ? "There is no earlier version" : "Their text is the same"}>
                Choose another version to compare it with.
              </Empty>
            )
          }
        </Loaded>
      </Card>
    </div>
  );
}
