import { Highlight, type PrismTheme } from "prism-react-renderer";

/** Colours come from the style sheet, so that they follow the theme. */
const NO_THEME: PrismTheme = { plain: {}, styles: [] };
const HUNK = /^@@ -(\d+),\d+ \+(\d+),\d+ @@/;

export function languageOf(file: string): string {
  return file.endsWith(".py")
    ? "python"
    : /\.[cm]?[jt]s$/.test(file)
      ? "typescript"
      : /\.ya?ml$/.test(file)
        ? "yaml"
        : "sql";
}

interface Line {
  readonly text: string;
  readonly numbers: readonly (number | undefined)[];
  readonly change?: "added" | "removed" | "gap" | undefined;
}

function Lines({ lines, language }: { readonly lines: readonly Line[]; readonly language: string }) {
  return (
    <Highlight code={lines.map(({ text }) => text).join("\n")} language={language} theme={NO_THEME}>
      {({ tokens }) => (
        <pre className="code">
          {[...lines.entries()].map(([index, { numbers, change }]) => (
            <span key={index} className="code-line" data-change={change}>
              {[...numbers.entries()].map(([side, number]) => (
                <span key={side} className="line-number" data-number={number} />
              ))}
              <span className="line-text">
                {[...(tokens[index] ?? []).entries()].map(([place, { types, content, empty }]) => (
                  <span key={place} data-token={types.join(" ")}>
                    {empty ? "" : content}
                  </span>
                ))}
                {"\n"}
              </span>
            </span>
          ))}
        </pre>
      )}
    </Highlight>
  );
}

export function Code({ text, language = "sql" }: { readonly text: string; readonly language?: string }) {
  const lines = text.trimEnd().split(/\r\n|\r|\n/);
  return <Lines lines={lines.map((line, index) => ({ text: line, numbers: [index + 1] }))} language={language} />;
}

/** A unified diff without file headers. */
export function Diff({ diff, language = "sql" }: { readonly diff: string; readonly language?: string }) {
  let [before, after] = [1, 1];
  const lines = diff.split("\n").flatMap((line, index): Line[] => {
    const hunk = HUNK.exec(line);
    if (hunk) [before, after] = [Number(hunk[1]), Number(hunk[2])];
    if (hunk && index === 0) return [];
    if (line.startsWith("@@")) return [{ text: hunk ? "⋯" : line, numbers: [undefined, undefined], change: "gap" }];
    const text = line.slice(1).replaceAll("\r", "");
    if (line.startsWith("+")) return [{ text, numbers: [undefined, after++], change: "added" }];
    if (line.startsWith("-")) return [{ text, numbers: [before++, undefined], change: "removed" }];
    return [{ text, numbers: [before++, after++] }];
  });
  return <Lines lines={lines} language={language} />;
}
