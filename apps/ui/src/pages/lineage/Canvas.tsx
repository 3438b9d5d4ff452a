import "@xyflow/react/base.css";
import type { LineageNode } from "@sqlweft/core/lineage-types";
import {
  Background,
  MiniMap,
  type Node,
  type NodeProps,
  Panel,
  ReactFlow,
  ReactFlowProvider,
  useReactFlow,
  ViewportPortal,
} from "@xyflow/react";
import { Maximize, Minus, Plus } from "lucide-react";
import { type FocusEvent, memo, useEffect, useMemo, useRef, useState } from "react";
import { Link } from "wouter";
import { KindIcon, kindLabel } from "../models/kinds.tsx";
import { CARD, type Drawing, draw, type PlacedCard } from "./layout.ts";
import type { Scene } from "./scene.ts";

const WIRE_STYLES = ["model", "rows", "maybe", "value"] as const;
const FIT = { padding: "28px", maxZoom: 1.15 } as const;
const MINIMAP_FROM = 40;

export type AddressOf = (target: LineageNode) => string;

type ModelNode = Node<{ card: PlacedCard; focus: LineageNode | undefined; addressOf: AddressOf }, "model">;

const ModelCard = memo(({ data: { card, focus, addressOf } }: NodeProps<ModelNode>) => {
  const { name, family } = card.model;
  const split = name.lastIndexOf(".");
  return (
    <div className="model-card" data-family={family} data-focus={focus !== undefined}>
      <Link
        href={addressOf({ model: name })}
        aria-label={name}
        title={`${name}\n${kindLabel(card.model)}`}
        style={{ height: CARD.header }}
        draggable={false}
      >
        <KindIcon family={family} />
        <span className="model-card-name">
          <span className="truncate">{name.slice(0, Math.max(split, 0))}</span>
          <strong className="truncate">{name.slice(split + 1)}</strong>
        </span>
      </Link>
      {card.columns.length > 0 && (
        <div className="model-card-columns" style={{ paddingBlock: CARD.padding, lineHeight: `${CARD.row}px` }}>
          {card.columns.map((column) =>
            column === "*" ? (
              <span key={column} className="muted">
                unnamed columns
              </span>
            ) : (
              <Link
                key={column}
                className="truncate"
                href={addressOf({ model: name, column: focus?.column === column ? undefined : column })}
                aria-label={`${name}.${column}`}
                aria-current={focus?.column === column}
                title={column}
                draggable={false}
              >
                {column}
              </Link>
            ),
          )}
        </div>
      )}
    </div>
  );
});

const NODE_TYPES = { model: ModelCard };

interface Props {
  readonly scene: Scene;
  readonly focus: LineageNode | undefined;
  readonly addressOf: AddressOf;
}

export function Canvas(props: Props) {
  return (
    <ReactFlowProvider>
      <Flow {...props} />
    </ReactFlowProvider>
  );
}

function Flow({ scene, focus, addressOf }: Props) {
  const { fitView, zoomIn, zoomOut, setCenter, getZoom } = useReactFlow();
  const frame = useRef<HTMLElement>(null);
  const [hovered, setHovered] = useState<string>();
  const drawing = useMemo(() => draw(scene), [scene]);
  const nodes = useMemo(
    () =>
      drawing.cards.map((card): ModelNode => {
        const { model, x, y, width, height } = card;
        const data = { card, focus: focus?.model === model.name ? focus : undefined, addressOf };
        return { id: model.name, type: "model", position: { x, y }, width, height, data };
      }),
    [drawing, focus, addressOf],
  );
  // An edit that leaves the picture as it was also leaves the user's zoom.
  const outline = useMemo(() => drawing.cards.map(({ x, y, height }) => [x, y, height]).join(), [drawing]);
  useEffect(() => {
    if (!outline || !frame.current) return;
    // It also reports once at the start, and when the side panel comes or goes.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => fitView(FIT)));
    observer.observe(frame.current);
    return () => observer.disconnect();
  }, [outline, fitView]);

  /** Brings a card that the keyboard reaches into view. */
  function reveal({ target }: FocusEvent) {
    const name = target.closest<HTMLElement>(".react-flow__node")?.dataset.id;
    const card = drawing.cards.find(({ model }) => model.name === name);
    if (!card || !target.matches(":focus-visible")) return;
    setHovered(name);
    void setCenter(card.x + card.width / 2, card.y + card.height / 2, { zoom: Math.max(getZoom(), 0.8) });
  }

  return (
    <section ref={frame} className="canvas" aria-label="Graph" onFocus={reveal}>
      <ReactFlow
        nodes={nodes}
        nodeTypes={NODE_TYPES}
        minZoom={0.03}
        fitView
        fitViewOptions={FIT}
        nodesDraggable={false}
        nodesConnectable={false}
        nodesFocusable={false}
        elementsSelectable={false}
        deleteKeyCode={null}
        panActivationKeyCode={null}
        onNodeMouseEnter={(_, { id }) => setHovered(id)}
        onNodeMouseLeave={() => setHovered(undefined)}
      >
        <Background gap={20} />
        <ViewportPortal>
          <Wires wires={drawing.wires} lit={hovered ?? (focus?.column ? undefined : focus?.model)} />
        </ViewportPortal>
        <Panel position="bottom-left" className="segmented">
          <button type="button" title="Zoom in" onClick={() => zoomIn()}>
            <Plus size={14} />
          </button>
          <button type="button" title="Zoom out" onClick={() => zoomOut()}>
            <Minus size={14} />
          </button>
          <button type="button" title="Fit to the window" onClick={() => fitView(FIT)}>
            <Maximize size={14} />
          </button>
        </Panel>
        {nodes.length >= MINIMAP_FROM && <MiniMap pannable zoomable />}
      </ReactFlow>
    </section>
  );
}

/** One path for each style, because an element for each of thousands of links makes panning drag. */
function Wires({ wires, lit }: { readonly wires: Drawing["wires"]; readonly lit: string | undefined }) {
  const join = (some: Drawing["wires"]) => some.map(({ path }) => path).join("");
  const touching = wires.filter(({ from, to, style }) => style === "model" && (from.model === lit || to.model === lit));
  return (
    <svg className="wires" aria-hidden="true" data-dense={wires.length > 300}>
      {WIRE_STYLES.map((style) => (
        <path key={style} data-wire={style} d={join(wires.filter((wire) => wire.style === style))} />
      ))}
      <path data-wire="lit" d={join(touching)} />
    </svg>
  );
}
