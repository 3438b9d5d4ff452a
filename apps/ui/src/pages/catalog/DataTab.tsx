import type { QueryResult } from "@sqlweft/core";
import { Play, RefreshCw, Table2 } from "lucide-react";
import { useState } from "react";
import { useApi } from "../../api/client.ts";
import { count } from "../../components/format.ts";
import { Card } from "../../components/layout.tsx";
import { Empty, Loaded } from "../../components/states.tsx";
import { Rows } from "../../components/Table.tsx";
import type { TabProps } from "./ModelPage.tsx";

export function DataTab({ model, environment }: TabProps) {
  const [isEvaluated, setEvaluated] = useState(false);
  const preview = useApi("preview", { model: model.name, environment }, { isCostly: true });
  const evaluation = useApi("evaluation", { model: model.name }, { enabled: isEvaluated, isCostly: true });
  const canEvaluate = !model.isRemoved && model.family !== "source" && model.family !== "audit";
  const actions = (
    <>
      {canEvaluate && (
        <button
          type="button"
          className="button"
          onClick={() => (isEvaluated ? evaluation.refetch() : setEvaluated(true))}
        >
          <Play size={14} /> Evaluate the working copy
        </button>
      )}
      <button type="button" className="button" onClick={() => preview.refetch()}>
        <RefreshCw size={14} className={preview.isFetching ? "spin" : undefined} /> Refresh
      </button>
    </>
  );
  return (
    <>
      <Card title={`Rows in ${environment}`} actions={actions} flush>
        <Loaded query={preview}>
          {(result) =>
            result ? (
              <Result label={`Rows in ${environment}`} result={result} />
            ) : (
              <Empty icon={Table2} title={`${environment} has no table of this model`}>
                {canEvaluate && "Evaluate the working copy to see its rows without writing anything."}
              </Empty>
            )
          }
        </Loaded>
      </Card>
      {isEvaluated && (
        <Card title="Rows of the working copy" flush>
          <Loaded query={evaluation} label="Running its query">
            {(result) => <Result label="Rows of the working copy" result={result} />}
          </Loaded>
        </Card>
      )}
    </>
  );
}

function Result({ label, result }: { readonly label: string; readonly result: QueryResult }) {
  return (
    <div className="preview">
      <Rows label={label} result={result} />
      <p className="muted small">{count(result.rows.length, "row")}. At most 100 are fetched.</p>
    </div>
  );
}
