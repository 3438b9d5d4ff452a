import "@xyflow/react/base.css";
import type { LineageNode } from "@sqlweft/core/lineage-types";
import { Background, MiniMap, Panel, ReactFlow, ReactFlowProvider, useReactFlow, ViewportPortal } from "@xyflow/react";
import { Maximize, Minus, Plus } from "lucide-react";
import { type FocusEvent, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { type Drawing, draw } from "./layout.ts";
import { type AddressOf, ModelCard, type ModelNode, useIsDistant } from "./ModelCard.tsx";
import type { Scene } from "./scene.ts";

const WIRE_STYLES = ["model", "rows", "maybe", "value"] as const;
const FIT = { padding: { x: "28px", top: "28px", bottom: "60px" }, maxZoom: 1.15 } as const;
const MANY_CARDS = 60;
const MINIMAP_FROM = 25;
const READABLE_ZOOM = 0.6;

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
  const isDistant = useIsDistant();
  const frame = useRef<HTMLElement>(null);
  const [hovered, setHovered] = useState<string>();
  const drawing = useMemo(() => draw(scene), [scene]);
  const nodes = useMemo(
    () =>
      drawing.cards.map((card): ModelNode => {
        const { model, x, y, width, height } = card;
        const data = { card, focus: focus?.model === model.name ? focus : undefined, addressOf };
        return {
          id: model.name,
          type: "model",
          position: { x, y },
          width,
          height,
          measured: { width, height },
          handles: [],
          data,
        };
      }),
    [drawing, focus, addressOf],
  );
  /** The whole graph, except that a modest one is kept readable at the cost of some panning. */
  const frameGraph = useEffectEvent(async () => {
    await fitView(FIT);
    if (nodes.length >= MANY_CARDS || getZoom() >= READABLE_ZOOM) return;
    const focused = nodes.filter(({ id }) => id === focus?.model);
    await fitView({ nodes: focused.length > 0 ? focused : nodes, minZoom: READABLE_ZOOM, maxZoom: READABLE_ZOOM });
  });
  // An edit that leaves the picture as it was also leaves the user's zoom.
  const outline = useMemo(() => drawing.cards.map(({ x, y, height }) => [x, y, height]).join(), [drawing]);
  useEffect(() => {
    if (!outline || !frame.current) return;
    // It also reports once at the start, and when the side panel comes or goes.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => void frameGraph()));
    observer.observe(frame.current);
    return () => observer.disconnect();
  }, [outline]);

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
        onlyRenderVisibleElements={nodes.length >= MANY_CARDS}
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
        {isDistant && (
          <Panel position="bottom-center" className="canvas-hint">
            Zoom in for names. Search, or click a model, to focus on it.
          </Panel>
        )}
        {nodes.length >= MINIMAP_FROM && !isDistant && <MiniMap pannable zoomable />}
      </ReactFlow>
    </section>
  );
}

/** One path for each style, because an element for each of thousands of links makes panning drag. */
function Wires({ wires, lit }: { readonly wires: Drawing["wires"]; readonly lit: string | undefined }) {
  const join = (some: Drawing["wires"]) => some.map(({ path }) => path).join("");
  const touching = wires.filter(({ from, to, style }) => style === "model" && (from.model === lit || to.model === lit));
  return (
    <>
      <svg className="wires" aria-hidden="true" data-dense={wires.length > 300}>
        {WIRE_STYLES.map((style) => (
          <path key={style} data-wire={style} d={join(wires.filter((wire) => wire.style === style))} />
        ))}
      </svg>
      {/* Over the cards, so that it is plain which of those on its way a link ends at. */}
      <svg className="wires lit" aria-hidden="true">
        <path d={join(touching)} />
      </svg>
    </>
  );
}
