// Names in state carry no gateway when they are at home. So state that spans gateways also remembers which is home.
import { WeftError } from "../errors.ts";
import type { Services } from "../services.ts";
import type { Environment, Home } from "../state/types.ts";
import { engineOf, nameOfGateway } from "./gateways.ts";

export function homeOf(services: Services): Home {
  const { dialect, defaultCatalog } = engineOf(services, undefined);
  return { gateway: nameOfGateway(services, undefined), dialect, catalog: defaultCatalog };
}

/** The home that state remembers, unless the gateway in use is that one or another way into the same database. */
export function otherHome(services: Services, environments: Iterable<Pick<Environment, "home">>): string | undefined {
  const own = homeOf(services);
  const isOther = ({ gateway, dialect, catalog }: Home) =>
    gateway !== own.gateway && (dialect !== own.dialect || catalog !== own.catalog);
  return [...environments].find(({ home }) => home && isOther(home))?.home?.gateway;
}

export function checkHome(services: Services, environments: Iterable<Pick<Environment, "home">>): void {
  const other = otherHome(services, environments);
  if (other === undefined) return;
  const { gateway } = homeOf(services);
  throw new WeftError(`This state was planned on gateway \`${other}\`, and \`${gateway}\` is another database.`, {
    hint: `Use --gateway ${other}, or give \`${gateway}\` a state_connection or state_schema of its own.`,
  });
}
