export { describeModel } from "./describe.ts";
export { blaming, type Rendered } from "./rendered.ts";
export { contextFor, prepareSql, prepareText, type Rendering, renderQuery, runtimeOf } from "./renderer.ts";
export { emptyQuery, type Source, type Sources } from "./sources.ts";
