// biome-ignore lint/suspicious/noEmptyInterface: no history endpoint exists yet
export interface HistoryEndpoints {}
