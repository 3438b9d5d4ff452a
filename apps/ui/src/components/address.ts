import { useSearchParams } from "wouter";

type Parameters = Readonly<Record<string, string | undefined>>;

/** A link within the app. Names go in the query, where any character is safe. */
export function href(path: string, parameters: Parameters = {}): string {
  const query = withParameters(new URLSearchParams(), parameters).toString();
  return query ? `${path}?${query}` : path;
}

/** The page's state, kept in its address. Setting a value to undefined or to nothing removes it. */
export function useAddress(): [Parameters, (changes: Parameters, options?: { replace?: boolean }) => void] {
  const [search, setSearch] = useSearchParams();
  return [
    Object.fromEntries(search),
    (changes, options) => setSearch(withParameters(new URLSearchParams(location.search), changes), options),
  ];
}

function withParameters(query: URLSearchParams, parameters: Parameters): URLSearchParams {
  for (const [key, value] of Object.entries(parameters)) {
    if (value) query.set(key, value);
    else query.delete(key);
  }
  return query;
}
