import { parseAst } from "vite";

/**
 * In Node 20, `{ ...a, b }` gives each result a hidden class of its own, which makes it ten times as slow to build and
 * slows all code that reads it. V8 does that only when the spread comes first, so something without effect goes before.
 * @param {string} code
 */
export function withFastSpreads(code) {
  /** @type {number[]} */
  const places = [];
  /** @type {unknown[]} */
  const waiting = [parseAst(code)];
  while (waiting.length > 0) {
    const node = /** @type {{ type?: string, properties?: { type: string, start: number }[] }} */ (waiting.pop());
    const [first, second] = (node.type === "ObjectExpression" && node.properties) || [];
    if (first?.type === "SpreadElement" && second) places.push(first.start);
    for (const child of Object.values(node)) if (typeof child === "object" && child !== null) waiting.push(child);
  }
  places.sort((a, b) => a - b);
  return [0, ...places].map((start, index) => code.slice(start, places[index])).join("__proto__: Object.prototype, ");
}
