import { useApi } from "../../api/client.ts";
import { Code, languageOf } from "../../components/Code.tsx";
import { Card } from "../../components/layout.tsx";
import { Loaded } from "../../components/states.tsx";
import type { TabProps } from "./ModelPage.tsx";

export function SqlTab({ model }: TabProps) {
  const canRender = model.hasQuery && !model.isRemoved;
  const rendered = useApi("renderedSql", { model: model.name }, { enabled: canRender });
  return (
    <div className="columns">
      <Card title="Source" flush>
        <Code text={model.source ?? ""} language={languageOf(model.location?.file ?? "")} />
      </Card>
      {canRender && (
        <Card title="Rendered" actions={<span className="muted small">As a plan for prod would run it</span>} flush>
          <Loaded query={rendered}>{(sql) => <Code text={sql} />}</Loaded>
        </Card>
      )}
    </div>
  );
}
