import { describeChange, type ModelChange } from "@sqlweft/core";
import type { Style } from "./style.ts";
import { oneLine, printable } from "./text.ts";
import { type Branch, drawTree } from "./tree.ts";

export interface ViewOptions {
  readonly noDiff?: boolean | undefined;
  /** List every model, however many there are. */
  readonly verbose?: boolean | undefined;
}

const LIST_LIMIT = 20;

/** Cuts a long list of lines that say little each. */
export function shortened(branches: readonly Branch[], options: ViewOptions, style: Style): readonly Branch[] {
  if (options.verbose || branches.length <= LIST_LIMIT + 1) return branches;
  const more = { label: style.dim(`… and ${branches.length - LIST_LIMIT} more (-v lists them)`) };
  return [...branches.slice(0, LIST_LIMIT), more];
}

export function formatChanges(changes: readonly ModelChange[], options: ViewOptions, style: Style): string {
  const groups = [
    { type: "added", title: "Added", colour: style.green, isCut: true },
    { type: "removed", title: "Removed", colour: style.red, isCut: false },
    { type: "direct", title: "Directly modified", colour: style.magenta, isCut: false },
    { type: "indirect", title: "Indirectly modified", colour: style.yellow, isCut: true },
    { type: "metadata", title: "Metadata updated", colour: style.cyan, isCut: false },
  ];
  const branches = groups.flatMap(({ type, title, colour, isCut }) => {
    // The spared come last, where a long list is cut.
    const members = changes
      .filter((change) => change.type === type)
      .sort((a, b) => Number(!b.spared) - Number(!a.spared));
    if (members.length === 0) return [];
    const children = members.map((change) => changeBranch(change, colour, options, style));
    const spared = members.filter((change) => change.spared).length;
    const label = `${style.bold(title)} ${style.dim(`(${members.length}${spared > 0 ? `, ${spared} spared` : ""})`)}`;
    return { label, children: isCut ? shortened(children, options, style) : children };
  });
  return drawTree(branches, style).join("\n");
}

function changeBranch(change: ModelChange, colour: Style["red"], options: ViewOptions, style: Style): Branch {
  const schemaChanges = (change.schemaChanges ?? []).map((each) => {
    const text = oneLine(describeChange(each));
    return each.destructive ? style.red(`! ${text} (destructive)`) : `· ${text}`;
  });
  const note = noteOn(change);
  return {
    label: colour(oneLine(change.model)) + (note ? `  ${style.dim(oneLine(note))}` : ""),
    details: [...schemaChanges, ...(change.diff && !options.noDiff ? colourDiff(change.diff, style) : [])],
  };
}

export function noteOn({
  type,
  kind,
  kindLabel,
  category,
  needsCategory,
  forwardOnly,
  spared,
  reason,
  causes,
}: ModelChange): string {
  if (type === "added" || type === "removed") return kindLabel ?? kind;
  const named = spared ? "spared" : category && (category === "breaking" ? "breaking" : "non-breaking");
  const verdict = [needsCategory ? "needs a category" : named, forwardOnly && "forward-only"]
    .filter(Boolean)
    .join(", ");
  const words = reason?.split(/[,;]? /) ?? [];
  const unsaid = causes?.filter((cause) => !words.some((word) => word === cause || word.startsWith(`${cause}.`))) ?? [];
  const source = unsaid.length > 0 ? ` (from ${unsaid.slice(0, 3).join(", ")}${unsaid.length > 3 ? ", …" : ""})` : "";
  return `${[verdict, reason].filter(Boolean).join(": ")}${source}`.trim();
}

export function colourDiff(diff: string, style: Style): string[] {
  const colours: Readonly<Record<string, Style["red"]>> = { "+": style.green, "-": style.red, "@": style.cyan };
  return printable(diff)
    .trimEnd()
    .split("\n")
    .map((line) => (colours[line.charAt(0)] ?? style.dim)(line));
}
