import type { Style } from "./style.ts";

export interface Branch {
  readonly label: string;
  /** Lines under the label. */
  readonly details?: readonly string[] | undefined;
  readonly children?: readonly Branch[] | undefined;
}

export function drawTree(branches: readonly Branch[], style: Style): string[] {
  return branches.flatMap(({ label, details = [], children = [] }, index) => {
    const isLast = index === branches.length - 1;
    const stem = isLast ? "   " : style.dim("│  ");
    const below = [...details.map((line) => `   ${line}`), ...drawTree(children, style)];
    return [style.dim(isLast ? "└─ " : "├─ ") + label, ...below.map((line) => (stem + line).trimEnd())];
  });
}
