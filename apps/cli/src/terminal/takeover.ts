import { describeChange, keyOf, type Plan, type Succession } from "@sqlweft/core";
import { shortened, type ViewOptions } from "./changes.ts";
import type { Style } from "./style.ts";
import { columns, oneLine, printable } from "./text.ts";
import type { Branch } from "./tree.ts";

/** What becomes of each model. Only the lists that need no decision from the reader are cut short. */
export function takeoverBranches(
  { models }: NonNullable<Plan["takeover"]>,
  options: ViewOptions,
  style: Style,
): Branch[] {
  const origin = ({ from }: Succession) => (from ? `from ${keyOf(from)}` : "");
  const groups = [
    { outcome: "takenOver", title: "Unchanged: taken over with their rows and intervals", note: origin, isCut: true },
    { outcome: "recreated", title: "Unchanged, with no rows of their own", note: () => "", isCut: true },
    { outcome: "continued", title: "Changed: history kept, and the change applies from now on", isCut: false },
    { outcome: "rebuilt", title: "Rebuilt", isCut: false },
  ];
  return groups.flatMap(({ outcome, title, note = ({ reason }: Succession) => reason, isCut }) => {
    const members = models.filter((model) => model.outcome === outcome);
    const lines = columns(members.map((member) => [oneLine(member.model), oneLine(note(member))]));
    const children = members.map(({ schemaChanges = [] }, index) => ({
      label: lines[index] ?? "",
      details: schemaChanges.map((change) => {
        const text = printable(describeChange(change));
        return change.destructive ? style.red(`${text} (destructive)`) : text;
      }),
    }));
    const mayCut = isCut && children.every(({ details }) => details.length === 0);
    return members.length > 0
      ? [{ label: title, children: mayCut ? shortened(children, options, style) : children }]
      : [];
  });
}
