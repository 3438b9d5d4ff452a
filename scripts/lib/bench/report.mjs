// Prints each result as it comes, as the rows of a Markdown table.

/** @typedef {import("./timing.mjs").Sample} Sample */

/** @param {number[]} values */
function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

const figure = (/** @type {number} */ value) => String(Number(value.toPrecision(3)));
const row = (/** @type {unknown[]} */ ...cells) => `| ${cells.join(" | ")} |`;
const heading = (/** @type {string[]} */ ...names) => `\n${row(...names)}\n${row(...names.map(() => "---"))}`;

export function createReport() {
  /** Weft's medians, by setting and work, then by size. @type {Map<string, Map<number, number>>} */
  const bySize = new Map();
  let current = { setting: "", models: 0 };
  return {
    /** @param {string} setting @param {number} [models] */
    begin(setting, models = 0) {
      current = { setting, models };
      console.log(`\n## ${setting}${models ? `, ${models} models` : ""}`);
      console.log(heading("Work", "Tool", "Median seconds", "Least to most", "Runs", "Peak MB", "Times the first"));
    },
    /** @param {string[]} steps @param {ReadonlyMap<import("./timing.mjs").Side, Sample[][]>} rounds */
    add(steps, rounds) {
      for (const [index, work] of steps.entries()) {
        let first;
        for (const [{ tool }, done] of rounds) {
          const samples = done.flatMap((round) => round[index] ?? []);
          const times = samples.map(({ seconds }) => seconds);
          const peak = Math.round(Math.max(...samples.map(({ megabytes }) => megabytes ?? 0))) || "";
          const range = `${figure(Math.min(...times))} to ${figure(Math.max(...times))}`;
          first ??= median(times);
          console.log(
            row(work, tool.name, figure(median(times)), range, times.length, peak, figure(median(times) / first)),
          );
        }
        const key = `${current.setting}: ${work}`;
        bySize.set(key, (bySize.get(key) ?? new Map()).set(current.models, first));
      }
    },
    /** How Weft's time grows from 1,000 to 10,000 models. */
    growth() {
      const rows = [...bySize].flatMap(([work, sizes]) => {
        const [small, large] = [sizes.get(1000), sizes.get(10000)];
        return small && large ? row(work, figure(large / small)) : [];
      });
      return rows.length > 0 ? [heading("From 1,000 to 10,000 models", "Times as long"), ...rows].join("\n") : "";
    },
  };
}
