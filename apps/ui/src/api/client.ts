import { keepPreviousData, type Query, QueryClient, type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Endpoints, Failure, Input, Output } from "../contract/index.ts";
import { storedToken } from "./token.ts";

const BUSY_RETRY_MS = 2000;

export class ApiError extends Error {
  readonly failure: Omit<Failure, "reason"> & { readonly reason: Failure["reason"] | "offline" };

  constructor(failure: ApiError["failure"]) {
    super(failure.message);
    this.failure = failure;
  }
}

export const queryClient = new QueryClient({
  defaultOptions: {
    // The server is on this machine, so it answers whether or not the browser is online.
    queries: { retry: false, networkMode: "always", staleTime: 5000 },
    mutations: { networkMode: "always" },
  },
});

export async function call<Name extends keyof Endpoints>(
  name: Name,
  input: Input<Name>,
  signal?: AbortSignal,
): Promise<Output<Name>> {
  const headers = { authorization: `Bearer ${storedToken()}`, "content-type": "application/json" };
  const answer = await fetch(`/api/${name}`, { method: "POST", headers, body: JSON.stringify(input), signal })
    .then(async (response) => ({ ok: response.ok, body: await response.json() }))
    .catch(() => {
      const hint = "Start it again with `weft ui`, and open the address that it prints.";
      throw new ApiError({ reason: "offline", message: "Weft is not answering.", hint, problems: [] });
    });
  if (!answer.ok) throw new ApiError(answer.body);
  return answer.body;
}

export type ApiQuery<T> = UseQueryResult<T, ApiError>;

interface QueryOptions {
  readonly enabled?: boolean;
  /** Go on showing the last answer while that for a new input loads. */
  readonly keepPrevious?: boolean;
  readonly everyMs?: number | undefined;
  /** It reads rows, which a warehouse may charge for, so it is repeated only when the user asks. */
  readonly isCostly?: boolean;
}

/** Asks again when the project's files change, a plan is applied, the window regains focus, or the database was busy. */
export function useApi<Name extends keyof Endpoints>(
  name: Name,
  input: Input<Name>,
  { enabled, keepPrevious, everyMs, isCostly }: QueryOptions = {},
): ApiQuery<Output<Name>> {
  return useQuery<Output<Name>, ApiError>({
    queryKey: [name, input],
    queryFn: ({ signal }) => call(name, input, signal),
    enabled,
    placeholderData: keepPrevious ? keepPreviousData : undefined,
    refetchInterval: everyMs ?? false,
    retry: (_, error) => error.failure.reason === "busy",
    retryDelay: BUSY_RETRY_MS,
    ...(isCostly && { staleTime: Infinity, gcTime: 0, meta: { isCostly } }),
  });
}

/** Makes the pages ask again. */
export function refreshAll(): Promise<void> {
  const filter = { predicate: ({ queryKey, meta }: Query) => queryKey[0] !== "status" && !meta?.isCostly };
  // A first answer that is on its way is out of date too, and invalidating alone would keep it.
  return queryClient.cancelQueries(filter).then(() => queryClient.invalidateQueries(filter));
}
