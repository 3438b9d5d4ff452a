import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { WeftError } from "@sqlweft/core";
import type { OpenOptions } from "../api/types.ts";
import { answerCall } from "./api.ts";
import { readAssets } from "./assets.ts";
import { failureOf, Refusal, statusOf } from "./failures.ts";
import { checkSender, checkToken, SAFETY_HEADERS } from "./guard.ts";
import { ProjectHost } from "./host.ts";

const ADDRESS = "127.0.0.1";
const DEFAULT_PORTS = Array.from({ length: 20 }, (_, index) => 8000 + index);
const API = "/api/";

export interface AppServer {
  readonly origin: string;
  readonly token: string;
  /** Waits for the work in hand, which `options.signal` cancels. */
  close(): Promise<void>;
}

export async function startServer(
  options: OpenOptions,
  port: number | undefined,
  onFault: (error: unknown) => void,
): Promise<AppServer> {
  const assets = readAssets();
  const host = await ProjectHost.open(options);
  const token = randomBytes(24).toString("base64url");

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const send = (status: number, type: string, body: string | Buffer) => {
      response.writeHead(status, { ...SAFETY_HEADERS, "content-type": type }).end(body);
    };
    const sendJson = (status: number, value: unknown) => send(status, "application/json", host.secrets.toJson(value));
    const gone = new AbortController();
    response.on("close", () => response.writableEnded || gone.abort());
    try {
      checkSender(request);
      const [path = ""] = (request.url ?? "").split("?");
      if (path.startsWith(API)) {
        checkToken(request, token);
        return sendJson(200, await answerCall(host, path.slice(API.length), request, gone.signal));
      }
      if (request.method !== "GET" && request.method !== "HEAD") throw new Refusal(405, "Pages take only GET.");
      const asset = assets.find(path);
      if (!asset) throw new Refusal(404, "There is no such file.");
      send(200, asset.type, asset.body);
    } catch (error) {
      const failure = failureOf(error);
      if (failure.reason === "fault" && !gone.signal.aborted) onFault(error);
      sendJson(statusOf(error, failure), failure);
    }
  }

  const server = createServer((request, response) => void respond(request, response).catch(onFault));
  await listen(server, port === undefined ? [...DEFAULT_PORTS, 0] : [port]);
  return {
    origin: `http://${ADDRESS}:${(server.address() as AddressInfo).port}`,
    token,
    async close() {
      server.close();
      server.closeAllConnections();
      await host.idle();
    },
  };
}

async function listen(server: Server, [port, ...others]: readonly number[]): Promise<void> {
  try {
    await once(server.listen(port, ADDRESS), "listening");
  } catch (cause) {
    if (others.length > 0) return listen(server, others);
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new WeftError(code === "EADDRINUSE" ? `Port ${port} is in use.` : `Cannot use port ${port}: ${message}`, {
      hint: "Choose another with --port, or leave that out to take a free one.",
      cause,
    });
  }
}
