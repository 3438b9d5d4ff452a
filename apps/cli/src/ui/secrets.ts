// The last line of defence: whatever a query, an error or a row holds, the project's credentials are masked.
import { isMapping, redact } from "@sqlweft/core";
import { type Configuration, CREDENTIAL } from "@sqlweft/project";
import { secretsOf } from "../notifications/secrets.ts";

const SECRET_NAME = new RegExp(`${CREDENTIAL.source}|webhook|authorization|http_headers`, "i");
/** Settings that say where a credential is, or how to use it. */
const ABOUT_A_SECRET = /(^|_)(path|file|uri|type|name|provider|region|scope|endpoint)$/i;
const PUBLIC_SETTING = /^(type|user(name)?|database|dbname|schema|catalog|host)$/;
const EMBEDDED_PASSWORD = /:\/\/[^\s/:@]*:([^\s/@]+)@|\bpassword=([^\s;&']+)/gi;
/** Masking anything shorter, or a plain switch or number, would garble text and hide nothing. */
const TOO_PLAIN = /^(.{0,3}|true|false|\d{1,5})$/i;
/** The app links by these values. A password that is a plain word may be part of one, which must still arrive whole. */
const IDENTIFYING_KEY = /^(id|name|model|column|parents|causes|environment|kind|type|revision)$/;
const LONGEST_WORD = 11;

export class Secrets {
  readonly #known = new Set<string>();

  /** Earlier ones are kept, because state and history may still hold them. */
  learn(configuration: Configuration): void {
    const { connection, stateConnection, testConnection, otherGateways, projects, env } = configuration;
    const others = [...(otherGateways?.values() ?? [])].flatMap((gateway) => {
      try {
        return gateway.connection();
      } catch {
        // Settings that do not load are used for nothing.
        return [];
      }
    });
    const connections = [connection, stateConnection, testConnection, ...others].flatMap((each) =>
      each ? [{ ...each.options, type: each.type }] : [],
    );
    const variables = projects.flatMap((project) => [project, ...Object.values(project.variablesByGateway ?? {})]);
    // The password of a local `postgres` user is often `postgres`, and masking that word would give it away.
    const shown = connections
      .flatMap(Object.entries)
      .flatMap(([key, value]) => (PUBLIC_SETTING.test(key) ? [value] : []));
    const found = [
      ...configuration.notificationTargets.flatMap(secretsOf),
      ...secretsIn([connections, { ...env, PWD: undefined }, variables.map((each) => each.variables)], false),
      ...secretsIn(
        variables.map(({ secrets }) => secrets),
        true,
      ),
    ];
    for (const secret of found) if (!TOO_PLAIN.test(secret) && !shown.includes(secret)) this.#known.add(secret);
  }

  toJson(value: unknown): string {
    // The longest first, in case one holds another.
    const all = [...this.#known].sort((a, b) => b.length - a.length);
    const long = all.filter(({ length }) => length > LONGEST_WORD);
    const mask = (item: unknown, key: string): unknown => {
      if (Array.isArray(item)) return item.map((each) => mask(each, key));
      if (isMapping(item)) return Object.fromEntries(Object.entries(item).map(([own, each]) => [own, mask(each, own)]));
      if (typeof item !== "string") return item;
      return redact(item, { secrets: (IDENTIFYING_KEY.test(key) ? long : all).filter((each) => item.includes(each)) });
    };
    return JSON.stringify(mask(value, ""));
  }
}

function secretsIn(value: unknown, isSecret: boolean): string[] {
  if (typeof value === "string" || typeof value === "number") {
    const text = String(value);
    const embedded = [...text.matchAll(EMBEDDED_PASSWORD)].flatMap(([, inUrl, inOptions]) => inUrl ?? inOptions ?? []);
    return isSecret ? [text, text.replaceAll("'", "''"), ...embedded] : embedded;
  }
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) =>
    secretsIn(
      item,
      key.startsWith("DBT_ENV_SECRET") || ((isSecret || SECRET_NAME.test(key)) && !ABOUT_A_SECRET.test(key)),
    ),
  );
}
