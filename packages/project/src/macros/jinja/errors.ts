import { locate, type SourceLocation, type Template, WeftError } from "@sqlweft/core";
import { JinjaError } from "@sqlweft/jinja";

/** Runs `work`, and gives a Jinja error its file and line. A macro's text is named after the macro. */
export function withJinjaErrors<T>(origin: (name: string | undefined) => Template, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof JinjaError)) throw error;
    const place = (name: string | undefined, offset: number): SourceLocation => {
      const { location, text } = origin(name);
      return locate(location, text, offset);
    };
    const location = place(error.templateName, error.offset);
    const { message, hint } = error.cause instanceof WeftError ? error.cause : error;
    const caller = error.callers.at(-1);
    const from = caller && place(caller.templateName, caller.offset);
    const suffix = from && from.file !== location.file ? ` (called from ${from.file}:${from.line})` : "";
    throw new WeftError(message + suffix, { location, hint, cause: error });
  }
}
