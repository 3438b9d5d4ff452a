import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createServer as createTcpServer } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";
import { onTestFinished } from "vitest";

async function listen(server): Promise<number> {
  const sockets = [];
  server.on("connection", (socket) => sockets.push(socket.on("error", () => undefined)));
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

/** Keeps each request under its path. `answer` may give a status, a body and headers. */
export async function webServer(answer = (_path, _count) => undefined) {
  const requests = {};
  const port = await listen(
    createServer(async (request, response) => {
      const body = JSON.parse(await text(request));
      requests[request.url] = [...(requests[request.url] ?? []), { ...body, headers: request.headers }];
      const [status, reply, headers] = answer(request.url, requests[request.url].length) ?? [200, '{"ok":true}'];
      response.writeHead(status, headers).end(reply);
    }),
  );
  return { url: (path) => `http://127.0.0.1:${port}${path}`, at: (path) => requests[path] ?? [] };
}

/** Takes connections, and neither answers nor closes them. */
export const silentServer = () => listen(createTcpServer({ allowHalfOpen: true }));

export const PASSWORD = "s3cret-mail-password";

export async function mailServer(options = {}) {
  const [mails, logins] = [[], []];
  const server = new SMTPServer({
    authOptional: true,
    allowInsecureAuth: true,
    disableReverseLookup: true,
    onAuth({ username, password }, _, done) {
      logins.push(username);
      done(password === PASSWORD ? null : new Error(`No: ${btoa(password)}`), { user: username });
    },
    onData(stream, { envelope, secure }, done) {
      text(stream).then((source) => {
        mails.push({ to: envelope.rcptTo.map(({ address }) => address), secure, source });
        done();
      });
    },
    ...options,
  }).on("error", () => undefined);
  const port = await listen(server.server);
  const target = { type: "smtp", host: "127.0.0.1", port, sender: "weft@a.test", recipients: ["b@a.test", "c@a.test"] };
  return { target, mails, logins };
}

export function certificate(directory, name) {
  const [key, cert] = ["key", "pem"].map((ending) => join(directory, `${name}.${ending}`));
  const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name} -days 2`;
  const files = ["-addext", "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", cert];
  execFileSync("openssl", [...request.split(" "), ...files], { stdio: "ignore" });
  return { file: cert, tls: { key: readFileSync(key), cert: readFileSync(cert) } };
}
