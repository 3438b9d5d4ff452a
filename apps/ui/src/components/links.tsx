import { Link } from "wouter";
import { href } from "./address.ts";
import { formatRelative, formatTime } from "./format.ts";

interface ModelLinkProps {
  readonly model: string;
  readonly environment?: string | undefined;
  readonly tab?: string | undefined;
}

export function ModelLink({ model, environment, tab }: ModelLinkProps) {
  return (
    <Link className="model-link" href={href("/catalog", { model, environment, tab })}>
      {model}
    </Link>
  );
}

/** Such as "3 hours ago", with the exact time as its tooltip. */
export function Ago({ instant }: { readonly instant: number }) {
  return (
    <time dateTime={new Date(instant).toISOString()} title={`${formatTime(instant)} UTC`}>
      {formatRelative(instant)}
    </time>
  );
}
