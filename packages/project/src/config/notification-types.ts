import type { Problem, SourceLocation } from "@sqlweft/core";

export const NOTIFICATION_EVENTS = [
  ...(["apply_start", "apply_end", "apply_failure"] as const),
  ...(["run_start", "run_end", "run_failure"] as const),
  "audit_failure",
] as const;

export type NotificationEvent = (typeof NOTIFICATION_EVENTS)[number];

export interface WebhookChannel {
  readonly type: "slack_webhook" | "webhook";
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
}

export interface SlackApiChannel {
  readonly type: "slack_api";
  readonly url: string;
  readonly token: string;
  readonly channel: string;
}

export interface MailChannel {
  readonly type: "smtp";
  readonly host: string;
  readonly port: number;
  /** `ifOffered` is STARTTLS where the server has it. */
  readonly tls: "implicit" | "starttls" | "ifOffered" | "off";
  readonly login?: { readonly user: string; readonly password: string } | undefined;
  readonly sender: string;
  readonly recipients: readonly string[];
  readonly subject?: string | undefined;
}

/** It holds credentials. Never to be stored or shown. */
export type Channel = WebhookChannel | SlackApiChannel | MailChannel;

export interface NotificationTarget {
  /** Its path in the configuration and its type, for messages. */
  readonly label: string;
  readonly location: SourceLocation;
  readonly events: readonly NotificationEvent[];
  readonly timeoutSeconds: number;
  /** Set when it hears only of the audits of this owner's models, in prod. */
  readonly owner?: string | undefined;
  /** A value that is missing or wrong spoils only this target, since it mostly comes from the environment. */
  readonly channel: Channel | { readonly type: "unusable"; readonly problem: Problem };
}
