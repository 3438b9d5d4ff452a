import { Socket } from "node:net";
import type { MailChannel } from "@sqlweft/project";
import { createTransport } from "nodemailer";
import type { Message } from "./messages.ts";

export async function sendMail(channel: MailChannel, { text }: Message, signal: AbortSignal): Promise<void> {
  const { host, port, tls, login, sender, recipients, subject } = channel;
  // Our own, so that a server which has stopped answering can be hung up on.
  const socket = new Socket({ signal }).on("error", () => undefined);
  const transport = createTransport({
    host,
    port,
    secure: tls === "implicit",
    requireTLS: tls === "starttls",
    ignoreTLS: tls === "off",
    ...(login && { auth: { user: login.user, pass: login.password } }),
    getSocket(_, done) {
      // Connecting would revive a socket that the signal has destroyed.
      if (signal.aborted) return done(signal.reason);
      socket.once("error", done).connect(port, host, () => {
        socket.off("error", done);
        done(null, { connection: socket });
      });
    },
  });
  try {
    const { rejected = [] } = await transport.sendMail({
      from: sender,
      to: [...recipients],
      subject: subject ?? text.split("\n", 1).join(""),
      text: `${text}\n`,
      // So that nobody's out-of-office reply answers it.
      headers: { "Auto-Submitted": "auto-generated" },
    });
    if (rejected.length > 0)
      throw new Error(`the server refused ${rejected.join(", ")}, and took the other recipients`);
  } catch (error) {
    if (signal.aborted) throw signal.reason;
    throw explained(error, channel);
  } finally {
    socket.destroy();
  }
}

/** A server that refuses a login may repeat it, in Base64. */
function explained(error: unknown, { tls }: MailChannel): unknown {
  if (!(error instanceof Error) || !("code" in error)) return error;
  if (error.code === "EAUTH") return new Error("the server refused the login");
  if (tls === "implicit" && /wrong version number|packet length too long/.test(error.message)) {
    return new Error("the server does not begin with TLS, so it needs `tls: starttls`");
  }
  return error;
}
