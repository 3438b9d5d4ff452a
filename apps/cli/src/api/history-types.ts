import type { HistoryFilter, OperationDetail, OperationSummary, OperationWithModel } from "@sqlweft/core";

/** With `model`, `outcomes` and `withFailedAudits` are about that model. */
export interface HistoryOptions extends Omit<HistoryFilter, "since" | "until"> {
  /** When it began: each is a date, a timestamp or a relative time such as `1 week ago`. */
  readonly start?: string | undefined;
  readonly end?: string | undefined;
  /** 20 unless set. */
  readonly limit?: number | undefined;
}

export interface ProjectHistory {
  /** One plan or run, by its id or the start of it. */
  (id: string): Promise<OperationDetail>;
  /** Those that reached this model, newest first, each with what it did to it. */
  (options: HistoryOptions & { readonly model: string }): Promise<readonly OperationWithModel[]>;
  /** Plans and runs, newest first. */
  (options?: HistoryOptions): Promise<readonly OperationSummary[]>;
}
