export { exactSelector, type SelectionContext, selectModels } from "./select.ts";
