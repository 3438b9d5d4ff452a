import picocolors from "picocolors";

export type Style = ReturnType<typeof picocolors.createColors>;

export function styleFor(stream: { isTTY?: boolean }, env: NodeJS.ProcessEnv = process.env): Style {
  const forced = env.FORCE_COLOR ? env.FORCE_COLOR !== "0" : undefined;
  return picocolors.createColors(!env.NO_COLOR && (forced ?? (stream.isTTY === true && env.TERM !== "dumb")));
}
