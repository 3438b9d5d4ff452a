import { type Problem, toProblem } from "@sqlweft/core";
import type { Channel, NotificationTarget } from "@sqlweft/project";
import { oneLine } from "../terminal/text.ts";
import type { Message } from "./messages.ts";

/** A longer timer would fire at once. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** One target's messages, sent in order and behind the work. Nothing here throws. */
export class Outbox {
  readonly target: NotificationTarget;
  readonly #channel: Channel;
  readonly #warn: (problem: Problem) => void;
  #sending: Promise<void> = Promise.resolve();
  #lastFailure: string | undefined;

  constructor(target: NotificationTarget, channel: Channel, warn: (problem: Problem) => void) {
    this.target = target;
    this.#channel = channel;
    this.#warn = warn;
  }

  /** Its time counts from now, so that a line of messages to a silent target ends within one timeout. */
  post(message: Message): void {
    const { timeoutSeconds, events } = this.target;
    if (!events.includes(message.event)) return;
    const limit = new AbortController();
    const giveUp = () => limit.abort(new Error(`it did not answer within ${timeoutSeconds} s`));
    const timer = setTimeout(giveUp, Math.min(timeoutSeconds * 1000, MAX_DELAY_MS));
    this.#sending = this.#sending
      .then(() => send(this.#channel, message, limit.signal))
      .then(() => {
        this.#lastFailure = undefined;
      })
      .catch((error: unknown) => this.#report(message, toProblem(error).message))
      // A listener of the library's user may throw.
      .catch(() => undefined)
      .finally(() => clearTimeout(timer));
  }

  emptied(): Promise<void> {
    return this.#sending;
  }

  #report({ event }: Message, reason: string): void {
    if (reason === this.#lastFailure) return;
    this.#lastFailure = reason;
    const { label, location } = this.target;
    const message = `${event} could not be sent to ${label}: ${oneLine(reason.trim().replace(/\.$/, ""))}.`;
    this.#warn({ message, location, hint: "Check the target's settings, and that it can be reached from here." });
  }
}

async function send(channel: Channel, message: Message, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  if (channel.type === "smtp") return (await import("./mail.ts")).sendMail(channel, message, signal);
  const { sendBySlackApi, sendWebhook } = await import("./http.ts");
  return channel.type === "slack_api"
    ? sendBySlackApi(channel, message, signal)
    : sendWebhook(channel, message, signal);
}
