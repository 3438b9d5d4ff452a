import type { GenericSchema } from "valibot";
import type { Visit } from "./host.ts";

export interface Route<Input, Output> {
  readonly input: GenericSchema<unknown, Input>;
  /** A `WeftError` reaches the page with its location and hint. */
  handle(input: Input, visit: Visit): Promise<Output>;
}

/** One route for each endpoint of a part of the contract. */
export type Routes<Endpoints> = {
  readonly [Name in keyof Endpoints]: Endpoints[Name] extends { input: infer Input; output: infer Output }
    ? Route<Input, Output>
    : never;
};
