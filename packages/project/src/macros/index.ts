export { withVariables } from "./definitions.ts";
export { createExpander, type Expander } from "./expander.ts";
export { loadMacroLibrary, type MacroLibrary } from "./library.ts";
export { renderAudit, renderTemplate } from "./render.ts";
