export interface Status {
  readonly project: string;
  readonly version: string;
  /** Changes when a file of the project does. */
  readonly revision: string;
}

export interface StatusEndpoints {
  /** Asked every second or so, and so it never opens a database. */
  status: { input: Record<string, never>; output: Status };
}
