import { readFile } from "node:fs/promises";
import { connect as connectSocket } from "node:net";
import type { ConnectionOptions } from "node:tls";
import { EngineError } from "@sqlweft/core";
import type { Client } from "pg";
import { connectError, fieldsOf } from "./errors.ts";
import type { PostgresOptions } from "./options.ts";

const CANCEL_REQUEST_CODE = 80877102;
const CANCEL_TIMEOUT_MS = 2000;

/** Follows libpq's meaning of `sslmode`, which the driver's own differs from. */
export async function connect(options: PostgresOptions, signal?: AbortSignal): Promise<Client> {
  const { sslMode } = options;
  const secure = sslMode === "disable" || options.host.startsWith("/") ? false : await tlsOptions(options);
  const first = sslMode === "allow" ? false : secure;
  try {
    return await attempt(options, first, signal);
  } catch (error) {
    const { code = "", message } = fieldsOf(error);
    const serverRefusedMode = code === "28000" || /SSL|TLS/.test(`${code} ${message}`);
    if (!secure || !serverRefusedMode || (sslMode !== "allow" && sslMode !== "prefer")) {
      throw connectError(error, options);
    }
    return attempt(options, first ? false : secure, signal).catch((later: unknown) => {
      throw connectError(code === "28000" && fieldsOf(later).code !== "28P01" ? error : later, options);
    });
  }
}

async function attempt(
  options: PostgresOptions,
  ssl: ConnectionOptions | false,
  signal?: AbortSignal,
): Promise<Client> {
  const { default: pg } = await import("pg");
  signal?.throwIfAborted();
  const client = new pg.Client({
    host: options.host,
    port: options.port,
    user: options.user,
    password: options.password,
    database: options.database,
    application_name: options.applicationName,
    ssl,
    connectionTimeoutMillis: options.connectTimeoutSeconds * 1000,
    keepAlive: true,
    keepAliveInitialDelayMillis: options.keepaliveSeconds * 1000,
    types: { getTypeParser: () => (text: string) => text },
  });
  // A broken socket also fails the running or next statement, which is where it is reported.
  client.on("error", () => undefined);
  // Left open, the socket would keep the process alive until the timeout.
  const hangUp = () => client.connection.stream.destroy();
  signal?.addEventListener("abort", hangUp);
  try {
    await client.connect();
    return client;
  } catch (error) {
    hangUp();
    throw error;
  } finally {
    signal?.removeEventListener("abort", hangUp);
  }
}

async function tlsOptions({ sslMode, sslFiles, locationOf }: PostgresOptions): Promise<ConnectionOptions> {
  const read = async (key: keyof typeof sslFiles) => {
    const path = sslFiles[key];
    if (path === undefined) return undefined;
    return readFile(path).catch((error: unknown) => {
      // The path is left out: a key pasted in its place would be printed.
      throw new EngineError(`The file that \`${key}\` names cannot be read (${fieldsOf(error).code}).`, {
        reason: "unreachable",
        location: locationOf(key),
        hint: "Give the path of a PEM file, from the project's directory.",
      });
    });
  };
  const [ca, cert, key] = await Promise.all([read("sslrootcert"), read("sslcert"), read("sslkey")]);
  const rejectUnauthorized = sslMode.startsWith("verify") || (sslMode === "require" && ca !== undefined);
  return {
    ca,
    cert,
    key,
    rejectUnauthorized,
    ...(sslMode !== "verify-full" && { checkServerIdentity: () => undefined }),
  };
}

/** The protocol's own request needs no login, so it works when the server has no connection to spare. */
export function requestCancel(client: Client, { host, port }: PostgresOptions): void {
  if (!("processID" in client && "secretKey" in client)) return;
  const message = Buffer.alloc(16);
  for (const [index, value] of [16, CANCEL_REQUEST_CODE, client.processID, client.secretKey].entries()) {
    message.writeInt32BE(Number(value), index * 4);
  }
  const socket = host.startsWith("/") ? connectSocket(`${host}/.s.PGSQL.${port}`) : connectSocket(port, host);
  socket.setTimeout(CANCEL_TIMEOUT_MS, () => socket.destroy());
  // The caller repeats the request, and in the end closes the connection.
  socket.on("error", () => undefined);
  socket.resume().write(message);
}
