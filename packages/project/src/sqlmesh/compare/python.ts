import type { Model } from "@sqlweft/core";
import type { LoadContext } from "../../models/context.ts";
import type { StoredNode } from "../state/records.ts";

export async function pythonDifference(
  _node: StoredNode,
  _model: Model,
  _context: LoadContext,
): Promise<string | undefined> {
  return "its Python cannot be compared with SQLMesh's version";
}
