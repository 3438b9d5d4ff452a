import type { LineageNode } from "@sqlweft/core/lineage-types";
import { type Node, type NodeProps, useViewportStore } from "@xyflow/react";
import { memo } from "react";
import { Link } from "wouter";
import { KindIcon, kindLabel } from "../models/kinds.tsx";
import { CARD, type PlacedCard } from "./layout.ts";

export type AddressOf = (target: LineageNode) => string;

export type ModelNode = Node<{ card: PlacedCard; focus: LineageNode | undefined; addressOf: AddressOf }, "model">;

/** Below this zoom no name can be read. */
const LEGIBLE_ZOOM = 0.35;

export function useIsDistant(): boolean {
  return useViewportStore(({ transform }) => transform[2] < LEGIBLE_ZOOM);
}

export const ModelCard = memo(({ data: { card, focus, addressOf } }: NodeProps<ModelNode>) => {
  const { name, family } = card.model;
  const split = name.lastIndexOf(".");
  const isDistant = useIsDistant();
  if (isDistant && !focus) {
    return (
      <Link
        className="model-tile"
        data-family={family}
        href={addressOf({ model: name })}
        title={name}
        tabIndex={-1}
        draggable={false}
      />
    );
  }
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
