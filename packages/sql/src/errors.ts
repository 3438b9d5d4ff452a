/** SQL that cannot be read. The caller knows the file, and turns `offset` into a line and column. */
export class SqlSyntaxError extends Error {
  override name = "SqlSyntaxError";
  readonly offset: number;
  /** What to do about it. */
  readonly hint: string | undefined;

  constructor(message: string, offset: number, hint?: string) {
    super(message);
    this.offset = offset;
    this.hint = hint;
  }
}
