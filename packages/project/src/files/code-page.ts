import { isAscii, isUtf8 } from "node:buffer";
import { type SourceLocation, WeftError } from "@sqlweft/core";

/**
 * For a file that is not UTF-8: throws unless it looks like Windows-1252, and gives the first line that needs it.
 * Western text has a few accents among plain letters. Other scripts come in runs, and so does UTF-8.
 */
export function requireWestern(chunks: Iterable<Buffer>, file: string, hint: string): SourceLocation {
  let [line, firstLine, alone, inRuns, utf8, unassigned] = [1, 0, 0, 0, 0, false];
  for (const bytes of chunks) {
    for (const [run] of bytes.toString("latin1").matchAll(isAscii(bytes) ? /\n/g : /\n|[\x80-\xff]+/g)) {
      if (run === "\n") line++;
      else if (isUtf8(Buffer.from(run, "latin1"))) utf8++;
      else {
        firstLine ||= line;
        unassigned ||= /[\x81\x8d\x8f\x90\x9d]/.test(run);
        if (run.length > 2 || /^[\xa1-\xbf]{2}$/.test(run)) inRuns += run.length;
        else alone += run.length;
      }
    }
  }
  const location = { file, line: firstLine };
  // Two Western characters can be valid UTF-8 by chance, but seldom.
  if (inRuns <= alone && utf8 * 20 > alone) {
    throw new WeftError("This line is not UTF-8, though other text in the file is.", {
      location,
      hint: "Retype the accents and symbols on this line, and save the file as UTF-8.",
    });
  }
  if (unassigned || inRuns > alone) {
    throw new WeftError("This file is not UTF-8, and does not say which encoding it has.", { location, hint });
  }
  return location;
}
