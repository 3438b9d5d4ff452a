// An export is one JSON document, laid out so that it can be streamed: a first line with the header, a line for
// each record, and a last line with the SHA-256 of all the lines before it. Every later release reads this layout.
import { open } from "node:fs/promises";
import { WeftError } from "../errors.ts";

export interface StateFileHeader {
  readonly format: number;
  /** ISO 8601. */
  readonly exportedAt: string;
  /** False for an export of the working copy. */
  readonly importable: boolean;
  /** Set when only these were exported. */
  readonly environments?: readonly string[] | undefined;
}

export interface StateCounts {
  readonly snapshots: number;
  readonly tables: number;
  readonly environments: readonly string[];
}

const START_BYTES = 4096;

export const openingLine = (header: StateFileHeader) => `{"weft_state":${JSON.stringify(header)},"records":[`;
export const closingLine = (sha256: string) => `],"sha256":"${sha256}"}`;

export async function readStart(file: string): Promise<string> {
  const handle = await open(file);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(START_BYTES), 0, START_BYTES, 0);
    return buffer.toString("utf8", 0, bytesRead);
  } finally {
    await handle.close();
  }
}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or directory",
  EISDIR: "it is a directory",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
  ESPIPE: "it is a pipe",
};

/** Explains a failure of the file system, and leaves other errors as they are. */
export function fileError(error: unknown, action: "read" | "write", file: string): unknown {
  if (error instanceof WeftError || !(error instanceof Error) || !("syscall" in error)) return error;
  const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ""] ?? error.message;
  return new WeftError(`Cannot ${action} the state file: ${reason}.`, {
    location: { file },
    hint: `Give the path of a file that you can ${action}.`,
    cause: error,
  });
}
