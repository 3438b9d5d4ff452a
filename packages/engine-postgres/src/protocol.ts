import type { Client, FieldDef, Submittable, Connection as Wire } from "pg";

export interface Result {
  readonly command: string;
  readonly rowCount: number | null;
  readonly fields: readonly FieldDef[];
  readonly rows: (string | null)[][];
}

/** The last statement's result. */
export async function runAll(client: Client, text: string): Promise<Result> {
  const result: Result | Result[] = await client.query({ text, rowMode: "array" });
  return [result].flat().at(-1) ?? result;
}

/** Fetches no more than `limit` rows of one statement. With 0 it is only parsed and described, not even planned. */
export function runPartly(client: Client, text: string, limit: number): Promise<Result> {
  return new Promise((resolve, reject) => {
    let fields: readonly FieldDef[] = [];
    const rows: Result["rows"] = [];
    const ignore = () => undefined;
    const request = {
      submit(wire: Wire) {
        wire.parse({ name: "", text, types: [] }, true);
        wire.describe({ type: "S", name: "" }, true);
        if (limit > 0) {
          wire.bind({}, true);
          wire.execute({ rows: String(limit) }, true);
        }
        wire.sync();
      },
      handleRowDescription(message: { fields: FieldDef[] }) {
        fields = message.fields;
      },
      handleDataRow: (message: { fields: (string | null)[] }) => rows.push(message.fields),
      handleReadyForQuery: () => resolve({ command: "", rowCount: null, fields, rows }),
      handleError: reject,
      handlePortalSuspended: ignore,
      handleCommandComplete: ignore,
      handleEmptyQuery: ignore,
      handleCopyData: ignore,
    };
    client.query<Submittable>(request);
  });
}

/** Gives the number of rows. */
export async function copyIn(
  client: Client,
  statement: string,
  data: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
): Promise<number> {
  const [{ default: copy }, { pipeline }] = await Promise.all([
    import("pg-copy-streams"),
    import("node:stream/promises"),
  ]);
  const stream = client.query(copy.from(statement));
  await pipeline(data, stream);
  return stream.rowCount;
}
