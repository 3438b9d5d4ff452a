import { Compass, KeyRound, Unplug } from "lucide-react";
import { Suspense, useEffect, useRef } from "react";
import { Redirect, Route, Switch, useLocation } from "wouter";
import { refreshAll, useApi } from "../api/client.ts";
import { useAddress } from "../components/address.ts";
import { Empty, Loading, Notice } from "../components/states.tsx";
import { HISTORY_PAGES } from "../pages/history/pages.ts";
import { PROJECT_PAGES } from "../pages/project-pages.ts";
import { ErrorBoundary } from "./ErrorBoundary.tsx";
import { Sidebar } from "./Sidebar.tsx";

const STATUS_EVERY_MS = 1000;

export function App() {
  const { data: status, error } = useApi("status", {}, { everyMs: STATUS_EVERY_MS });
  const [path] = useLocation();
  const [{ model }] = useAddress();
  const content = useRef<HTMLElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: another page, or another model's, starts at its top
  useEffect(() => void content.current?.scrollTo(0, 0), [path, model]);
  useRefreshOnChange(status && JSON.stringify([status.revision, status.apply]));

  if (error?.failure.reason === "unauthorized") {
    return (
      <main className="locked">
        <Empty icon={KeyRound} title="Open the address that Weft printed">
          Each launch has a key of its own, and this browser lacks the current one. It is part of the address in the
          terminal where <code>weft ui</code> is running.
        </Empty>
      </main>
    );
  }
  return (
    <div className="app">
      <a className="skip-link" href="#content">
        Skip to the content
      </a>
      <Sidebar status={status} />
      <main ref={content} id="content" tabIndex={-1}>
        {error && (
          <div className="connection-notice">
            <Notice tone="warning" icon={Unplug} title={error.message}>
              {error.failure.hint}
            </Notice>
          </div>
        )}
        <ErrorBoundary key={path}>
          <Suspense fallback={<Loading />}>{status ? <Pages /> : !error && <Loading />}</Suspense>
        </ErrorBoundary>
      </main>
    </div>
  );
}

function Pages() {
  return (
    <Switch>
      <Route path="/">
        <Redirect to="/lineage" replace />
      </Route>
      {[...PROJECT_PAGES, ...HISTORY_PAGES].map(({ path, component: Component }) => (
        <Route key={path} path={path}>
          <Component />
        </Route>
      ))}
      <Route>
        <Empty icon={Compass} title="There is no such page">
          Choose one from the navigation.
        </Empty>
      </Route>
    </Switch>
  );
}

function useRefreshOnChange(value: string | undefined): void {
  const last = useRef(value);
  useEffect(() => {
    if (last.current !== undefined && last.current !== value) void refreshAll();
    last.current = value;
  }, [value]);
}
