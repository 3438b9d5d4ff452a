import "./lineage.css";
import { useCallback, useMemo } from "react";
import { Link, useLocation } from "wouter";
import { useApi } from "../../api/client.ts";
import { href, useAddress } from "../../components/address.ts";
import { Checkbox, Segmented } from "../../components/controls.tsx";
import { Page, useTitle } from "../../components/layout.tsx";
import { failureOf, Loaded, Notice } from "../../components/states.tsx";
import type { ModelSummary } from "../../contract/index.ts";
import { countModels, FAMILIES, KindIcon, NoModels } from "../models/kinds.tsx";
import { ModelSearch } from "../models/ModelSearch.tsx";
import { Canvas } from "./Canvas.tsx";
import { FocusPanel } from "./FocusPanel.tsx";
import type { AddressOf } from "./ModelCard.tsx";
import { comfortableDepth, distancesFrom, modelScene, traceScene } from "./scene.ts";

/** The panel lists them all. */
const COLUMNS_ON_CARD = 16;
const DEPTHS = [1, 2, 3, Infinity].map((depth) => ({
  value: depth === Infinity ? "all" : String(depth),
  label: depth === Infinity ? "All" : String(depth),
  depth,
}));

export default function LineagePage() {
  const graph = useApi("graph", {});
  const models = graph.data?.models;
  if (models?.length && !failureOf(graph)) return <Explorer models={models} />;
  return (
    <Page title="Lineage">
      <Loaded query={graph} label="Reading the project">
        {() => (models?.length ? null : <NoModels />)}
      </Loaded>
    </Page>
  );
}

function Explorer({ models }: { readonly models: readonly ModelSummary[] }) {
  const [{ model: name = "", column = "", depth: chosenDepth, rows }, setAddress] = useAddress();
  const [, navigate] = useLocation();
  const model = models.find((each) => each.name === name);
  const columns = useApi("columnNames", { model: name }, { enabled: Boolean(model) });
  const isTracing = Boolean(model && column);
  const trace = useApi("trace", { model: name, column }, { enabled: isTracing, keepPrevious: true });
  const lineage = isTracing ? trace.data : undefined;
  useTitle(model ? `${[name, column].filter(Boolean).join(".")} · Lineage` : "Lineage");

  const distances = useMemo(() => distancesFrom(models, name), [models, name]);
  const depth = DEPTHS.find(({ value }) => value === chosenDepth)?.depth ?? comfortableDepth(distances);
  const scene = useMemo(() => {
    if (!model) return modelScene(models);
    const onCard = columns.data?.names.slice(0, COLUMNS_ON_CARD) ?? [];
    if (lineage) return traceScene(models, lineage, lineage.model === model.name ? onCard : [], Boolean(rows));
    const isNear = (each: ModelSummary) => Math.abs(distances.get(each.name) ?? Number.NaN) <= depth;
    return modelScene(models.filter(isNear), model.name, onCard);
  }, [models, model, columns.data, lineage, rows, distances, depth]);
  const focus = useMemo(() => model && { model: model.name, column: column || undefined }, [model, column]);
  const addressOf = useCallback<AddressOf>(
    (target) => href("/lineage", { model: target.model, column: target.column, depth: chosenDepth, rows }),
    [chosenDepth, rows],
  );

  return (
    <div className="lineage">
      <header className="toolbar">
        <h1>Lineage</h1>
        <ModelSearch models={models} onChoose={(chosen) => navigate(addressOf({ model: chosen }))} />
        {model && !isTracing && (
          <span className="field">
            <span>Depth</span>
            <Segmented
              label="Depth"
              options={DEPTHS}
              value={DEPTHS.find((each) => each.depth === depth)?.value}
              onChange={(value) => setAddress({ depth: value }, { replace: true })}
            />
          </span>
        )}
        {isTracing && (
          <Checkbox
            label="Filters and joins"
            checked={Boolean(rows)}
            onChange={(on) => setAddress({ rows: on ? "1" : undefined }, { replace: true })}
          />
        )}
        <span className="toolbar-end muted">{countModels(scene.cards.map((card) => card.model))}</span>
        {model ? (
          <Link className="button" href="/lineage">
            Show all
          </Link>
        ) : (
          <Legend models={models} />
        )}
      </header>
      {name && !model && (
        <Notice tone="warning" title={`The working copy has no model named ${name}.`}>
          This is the whole graph.
        </Notice>
      )}
      <div className="lineage-body">
        <Canvas scene={scene} focus={focus} addressOf={addressOf} />
        {model && (
          <FocusPanel
            key={name}
            model={model}
            column={column}
            columns={columns}
            trace={trace}
            distances={distances}
            addressOf={addressOf}
          />
        )}
      </div>
    </div>
  );
}

function Legend({ models }: { readonly models: readonly ModelSummary[] }) {
  const present = new Set(models.map(({ family }) => family));
  return [...present].map((family) => (
    <span key={family} className="legend">
      <KindIcon family={family} />
      {FAMILIES[family].label}
    </span>
  ));
}
