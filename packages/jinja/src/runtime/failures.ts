import { JinjaError, positionAt, type Source } from "../errors.ts";
import { callable, type Value } from "../values/value.ts";

/** Carries the value of `return(...)` to the macro that is running. */
export class MacroReturn extends JinjaError {
  readonly value: Value;
  constructor(value: Value) {
    super("return() was called outside a macro");
    this.value = value;
  }
}

/** dbt's `return`: pass it as a variable of that name. */
export const returnFunction = callable("return", ([value = null]) => {
  throw new MacroReturn(value);
});

/** Makes whatever was thrown a JinjaError with a place. A host's own error is kept as its cause. */
export function located(error: unknown, source: Source, offset: number): JinjaError {
  if (error instanceof JinjaError) return error.at(source, offset);
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof RangeError && message.includes("call stack")) {
    const hint = "Look for a value that contains itself, or split the expression.";
    return new JinjaError("The template or a value is nested too deeply", { kind: "limit", hint }).at(source, offset);
  }
  if (error instanceof RangeError && message === "Invalid string length") {
    const hint = "Make the template write less.";
    return new JinjaError("The text is too long", { kind: "limit", hint }).at(source, offset);
  }
  return new JinjaError(message, { kind: "host", cause: error }).at(source, offset);
}

const MOST_CALLERS = 20;

/** Runs a call or an include, and notes its place on an error that arose elsewhere. */
export function calledFrom<T>(source: Source, offset: number, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const isFromElsewhere = error instanceof JinjaError && !(error instanceof MacroReturn) && error.line > 0;
    if (isFromElsewhere && error.callers.length < MOST_CALLERS) error.callers.push(positionAt(source, offset));
    throw error;
  }
}
