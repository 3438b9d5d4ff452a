import { type SourceLocation, WeftError } from "@sqlweft/core";

const REASONS: Readonly<Record<string, readonly [reason: string, hint: string]>> = {
  ENOENT: ["it does not exist", "Check the path, and any link on the way to it."],
  ENOTDIR: ["part of its path is not a directory", "Check the path."],
  EISDIR: ["it is a directory", "Name a file instead."],
  EACCES: ["permission is denied", "Give your user permission to read it."],
  EPERM: ["permission is denied", "Give your user permission to read it."],
  EBUSY: ["another program holds it", "Close it there and try again."],
  ELOOP: ["it is a link that leads back to itself", "Mend or remove the link."],
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && "code" in error && typeof error.code === "string" ? error.code : undefined;
}

/** A file system failure in the user's terms. */
export function unreadable(error: unknown, file: string, location: SourceLocation = { file }): WeftError {
  if (error instanceof WeftError) return error;
  const [reason, hint] = REASONS[errorCode(error) ?? ""] ?? [error instanceof Error ? error.message : String(error)];
  return new WeftError(`Cannot read ${file}: ${reason}.`, { location, hint, cause: error });
}
