// Webhooks and Slack's API. No error from here quotes the address, which is the secret.
import { type IncomingMessage, request as plainRequest, STATUS_CODES } from "node:http";
import { request as secureRequest } from "node:https";
import { setTimeout as sleep } from "node:timers/promises";
import { isMapping } from "@sqlweft/core";
import type { SlackApiChannel, WebhookChannel } from "@sqlweft/project";
import type { Message } from "./messages.ts";

type Headers = Readonly<Record<string, string>>;

const MAX_ANSWER_CHARACTERS = 1 << 16;
const BUSY = [429, 502, 503, 504];
/** Slack names what is wrong in one word. Any longer answer may repeat the request. */
const SLACK_REASON = /^[a-z_]{1,60}$/;

export async function sendWebhook({ type, url, headers }: WebhookChannel, message: Message, signal: AbortSignal) {
  await post(url, headers, type === "webhook" ? message : forSlack(message), signal);
}

export async function sendBySlackApi({ url, token, channel }: SlackApiChannel, message: Message, signal: AbortSignal) {
  const text = await post(url, { authorization: `Bearer ${token}` }, { channel, ...forSlack(message) }, signal);
  const answer = parsed(text);
  if (answer.ok === true) return;
  throw new Error(`Slack refused it${SLACK_REASON.test(String(answer.error ?? "")) ? ` (${answer.error})` : ""}`);
}

/** With these three escaped and markup off, no text can mention, link or format. */
function forSlack({ text }: Message) {
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  return { text: escaped, mrkdwn: false, unfurl_links: false, unfurl_media: false };
}

function parsed(text: string): Readonly<Record<string, unknown>> {
  try {
    const value: unknown = JSON.parse(text);
    return isMapping(value) ? value : {};
  } catch {
    return {};
  }
}

/** A redirect is not followed, since the message and its headers would go to another server. */
async function post(url: string, headers: Headers, payload: object, signal: AbortSignal): Promise<string> {
  const attempt = () => exchange(new URL(url), headers, JSON.stringify(payload), signal);
  let answer = await attempt();
  if (BUSY.includes(answer.status)) {
    const seconds = /^\d{1,5}$/.test(answer.retryAfter) ? Number(answer.retryAfter) : 1;
    if (await sleep(seconds * 1000, true, { signal }).catch(() => false)) answer = await attempt();
  }
  const { status, text } = answer;
  if (status >= 200 && status < 300) return text;
  const reason = SLACK_REASON.test(text) && !url.includes(text) ? text : STATUS_CODES[status];
  throw new Error(`it answered ${status}${reason ? ` (${reason})` : ""}`);
}

async function exchange(url: URL, given: Headers, body: string, signal: AbortSignal) {
  const request = url.protocol === "https:" ? secureRequest : plainRequest;
  const headers = { "content-type": "application/json; charset=utf-8", "user-agent": "weft", ...given };
  try {
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      // A connection that was kept alive would hold the process open.
      request(url, { method: "POST", headers, signal, agent: false }, resolve).on("error", reject).end(body);
    });
    let text = "";
    for await (const chunk of response.setEncoding("utf8")) {
      text += chunk;
      if (text.length > MAX_ANSWER_CHARACTERS) break;
    }
    return { status: response.statusCode ?? 0, retryAfter: response.headers["retry-after"] ?? "", text };
  } catch (error) {
    if (signal.aborted) throw signal.reason;
    throw new Error(`the request failed (${error instanceof Error && "code" in error ? error.code : "unknown"})`);
  }
}
