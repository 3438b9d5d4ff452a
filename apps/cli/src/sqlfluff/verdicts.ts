// Which of SQLFluff's findings are about the user's own text, and where that is.
import type { Span } from "@sqlweft/sql";
import type { Part, QuerySource } from "./document.ts";
import type { Violation } from "./process.ts";

export interface Finding {
  readonly violation: Violation;
  /** Its index in the file. */
  readonly offset: number;
}

export interface Verdict {
  readonly findings: readonly Finding[];
  /** Whether SQLFluff could not parse what a macro wrote. */
  readonly isUnparsed: boolean;
  /** Whether the expansion holds the place of another's finding, and has no such fault there. */
  contradicts(finding: Finding): boolean;
}

const UNPARSED = ["PRS", "LXR"];
const INDENTATION = "LT02";
/** These count blank lines, which a tag on a line of its own leaves behind. */
const BLANK_LINES = ["LT08", "LT12", "LT13", "LT15"];

const keyOf = ({ violation, offset }: Finding) => `${offset} ${violation.code}`;
const within = ({ start, end }: Span, index: number) => start <= index && index < end;

export function judge(source: QuerySource, parts: readonly Part[], violations: readonly Violation[]): Verdict {
  const text = parts.map(({ written }) => written).join("");
  const lines = text.split("\n");
  let length = 0;
  const placed = parts.map((part) => {
    length += part.written.length;
    return { part, start: length - part.written.length, end: length };
  });
  const indexOf = (line: number, column: number) =>
    lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0) +
    [...(lines[line - 1] ?? "")].slice(0, column - 1).join("").length;
  const reshaped = placed.filter(({ part }) => !part.isLiteral && !part.isTerm);
  const isReshaped = (from: number, to: number) =>
    reshaped.some(({ start, end }) => start <= to && (start === end ? end >= from : end > from));

  /** A layout rule looks at whole lines. */
  function reach({ code, name }: Violation, start: number, end: number): [number, number] {
    if (!name.startsWith("layout.")) return [start + 1, end - 1];
    const [from, to] = BLANK_LINES.includes(code)
      ? [text.slice(0, start).trimEnd().length, text.length - text.slice(end).trimStart().length]
      : [start, end];
    return [from === 0 ? 0 : text.lastIndexOf("\n", from - 1) + 1, `${text}\n`.indexOf("\n", to)];
  }

  const findings: Finding[] = [];
  const seen = new Set<string>();
  let isUnparsed = false;
  for (const violation of violations) {
    const start = indexOf(violation.line, violation.column);
    const end = Math.max(start, indexOf(violation.endLine, violation.endColumn));
    const home = placed.find((each) => within(each, start)) ?? placed.at(-1);
    const offset = home?.part.isLiteral ? home.part.from + start - home.start : undefined;
    if (offset !== undefined) seen.add(keyOf({ violation, offset }));
    if (offset === undefined || isReshaped(...reach(violation, start, end))) {
      isUnparsed ||= UNPARSED.includes(violation.code);
      continue;
    }
    // Whether a block indents what it holds is a matter of taste, and the expansion has no blocks.
    const isInBlock = source.blocks.some((block) => within(block, offset - source.offset));
    if (violation.code !== INDENTATION || !isInBlock) findings.push({ violation, offset });
  }
  const covers = (offset: number) =>
    parts.some((part) => part.isLiteral && within({ start: part.from, end: part.from + part.written.length }, offset));
  return { findings, isUnparsed, contradicts: (finding) => covers(finding.offset) && !seen.has(keyOf(finding)) };
}

/** A CTE that only later loads read is not unused. So every expansion that holds a place must find the fault there. */
export function agreedFindings(verdicts: readonly Verdict[]): Finding[] {
  const agreed = verdicts
    .flatMap(({ findings }) => findings)
    .filter((each) => !verdicts.some(({ contradicts }) => contradicts(each)));
  return [...new Map(agreed.map((each) => [`${keyOf(each)} ${each.violation.description}`, each])).values()];
}
