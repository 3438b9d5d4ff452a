import { type Problem, throwAll, toProblem, WeftError } from "@sqlweft/core";
import { type ConfigNode, childOf, entriesOf, nearest } from "./node.ts";
import { type Channel, NOTIFICATION_EVENTS, type NotificationTarget } from "./notification-types.ts";
import type { CheckedConfig } from "./project.ts";
import type { ConfigValues } from "./schema.ts";

type Written = NonNullable<ConfigValues["notification_targets"]>[number];

interface Entry {
  readonly written: Written;
  readonly path: readonly (string | number)[];
  readonly username?: string | undefined;
}

const SLACK_API = "https://slack.com/api/chat.postMessage";
const DEFAULT_TIMEOUT_SECONDS = 10;
const IMPLICIT_TLS_PORT = 465;

const COMMON_KEYS = ["type", "notify_on", "timeout"];
const KEYS: Readonly<Record<Written["type"], readonly string[]>> = {
  slack_webhook: ["url"],
  slack_api: ["token", "channel", "url"],
  webhook: ["url", "headers"],
  smtp: ["host", "port", "tls", "user", "password", "sender", "recipients", "subject"],
  console: [],
};

/** The targets in force: with `username`, only that user's. */
export function readNotificationTargets({ node, values }: CheckedConfig): NotificationTarget[] {
  const listed = (targets: readonly Written[] = [], parent: Entry["path"] = [], username?: string): Entry[] =>
    targets.map((written, index) => ({ written, path: [...parent, "notification_targets", index], username }));
  const entries = [
    ...listed(values.notification_targets),
    ...(values.users ?? []).flatMap((user, index) =>
      listed(user.notification_targets, ["users", index], user.username),
    ),
  ];
  const errors = entries.flatMap((entry) => foreignKeys(entry, nearest(node, entry.path)));
  throwAll(errors, `The configuration has ${errors.length} errors.`);

  return entries.flatMap(({ written, path, username }) => {
    const events = NOTIFICATION_EVENTS.filter((event) => written.notify_on?.includes(event));
    if (events.length === 0 || (values.username && username !== values.username)) return [];
    const own = nearest(node, path);
    const label = `\`${path.join(".")}\` (${written.type})`;
    const channel = channelOrProblem(written, own, label);
    const timeoutSeconds = written.timeout ?? DEFAULT_TIMEOUT_SECONDS;
    const owner = values.username ? undefined : username;
    return channel ? { label, location: own.at, events, timeoutSeconds, owner, channel } : [];
  });
}

function foreignKeys({ written: { type } }: Entry, node: ConfigNode): WeftError[] {
  const known = [...COMMON_KEYS, ...KEYS[type]];
  const hint = `Its keys are ${known.join(", ")}.`;
  return entriesOf(node)
    .filter(([key]) => !known.includes(key))
    .map(([key, { at }]) => new WeftError(`A target of type ${type} has no \`${key}\`.`, { location: at, hint }));
}

/** Undefined for a target that is switched off. */
function channelOrProblem(
  written: Written,
  node: ConfigNode,
  label: string,
): NotificationTarget["channel"] | undefined {
  if ([written.url, written.token, written.host].includes("")) return undefined;
  try {
    throwUnfilled(node);
    return readChannel(written, node);
  } catch (error) {
    if (!(error instanceof WeftError)) throw error;
    const problem: Problem = { ...toProblem(error), message: `Nothing is sent to ${label}. ${error.message}` };
    return { type: "unusable", problem };
  }
}

function throwUnfilled(node: ConfigNode): void {
  if (node.type === "scalar" && node.failure) throw node.failure;
  if (node.type === "list") node.items.forEach(throwUnfilled);
  if (node.type === "mapping") node.entries.forEach(throwUnfilled);
}

function readChannel(written: Written, node: ConfigNode): Channel | undefined {
  const refuse = (key: string, message: string, hint: string): never => {
    throw new WeftError(message, { location: (childOf(node, key) ?? node).valueAt, hint });
  };
  const missing = (key: string) => refuse(key, `It needs \`${key}\`.`, "See docs/notifications.md for its keys.");
  const address = (text: string | undefined) => {
    const url = text?.trim() ?? missing("url");
    if (/^https?:\/\//i.test(url) && URL.canParse(url)) return url;
    return refuse("url", "Its `url` is not a web address.", "Begin it with https://.");
  };
  const { type } = written;
  switch (type) {
    case "slack_webhook":
    case "webhook":
      return { type, url: address(written.url), headers: written.headers ?? {} };
    case "slack_api": {
      const token = written.token?.trim() ?? missing("token");
      return { type, url: address(written.url ?? SLACK_API), token, channel: written.channel || missing("channel") };
    }
    case "smtp": {
      const { user, password, subject, port = IMPLICIT_TLS_PORT } = written;
      if (port > 65_535) refuse("port", "Its `port` is too large.", "Mail servers mostly listen on 465, 587 or 25.");
      const login =
        user || password ? { user: user || missing("user"), password: password || missing("password") } : undefined;
      const recipients = written.recipients?.filter((each) => each.trim() !== "");
      return {
        type,
        host: written.host?.trim() ?? missing("host"),
        port,
        tls: written.tls ?? (port === IMPLICIT_TLS_PORT ? "implicit" : login ? "starttls" : "ifOffered"),
        login,
        sender: written.sender || missing("sender"),
        recipients: recipients?.length ? recipients : missing("recipients"),
        subject,
      };
    }
    // The terminal already shows every event.
    case "console":
      return undefined;
  }
}
