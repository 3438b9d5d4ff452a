// What there is to know about one model, for people who browse. Nothing here writes.
export { type ColumnNames, columnNamesOf, columnTypesOf } from "./columns.ts";
export { type Deployment, deploymentOf, previewRows } from "./deployment.ts";
export { diffVersions, listVersions, type ModelVersion, storedModel } from "./versions.ts";
