const KEY = "weft.token";

/** Moves the token from the launch address into storage, so that links work in other tabs and hold no secret. */
export function adoptToken(): boolean {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (token === null) return false;
  localStorage.setItem(KEY, token);
  history.replaceState(null, "", location.pathname + location.search);
  return true;
}

export function storedToken(): string {
  return encodeURIComponent(localStorage.getItem(KEY) ?? "");
}
