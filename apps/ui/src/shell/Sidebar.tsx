import { Monitor, Moon, Sun } from "lucide-react";
import { useState } from "react";
import { Link, useLocation } from "wouter";
import { Segmented } from "../components/controls.tsx";
import type { Status } from "../contract/index.ts";
import { HISTORY_PAGES } from "../pages/history/pages.ts";
import { PROJECT_PAGES } from "../pages/project-pages.ts";
import logo from "./logo.svg";
import type { PageEntry } from "./pages.ts";
import { applyTheme, storedTheme } from "./theme.ts";

const THEMES = [
  { value: "light", label: "Light", icon: Sun },
  { value: "system", label: "As the system", icon: Monitor },
  { value: "dark", label: "Dark", icon: Moon },
] as const;

export function Sidebar({ status }: { readonly status: Status | undefined }) {
  const [theme, setTheme] = useState(storedTheme);
  return (
    <aside className="sidebar">
      <div className="brand">
        <img src={logo} alt="" width={30} height={30} />
        <div>
          <strong>Weft</strong>
          <span className="truncate">{status?.project}</span>
        </div>
      </div>
      <nav aria-label="Pages">
        <Section title="Project" pages={PROJECT_PAGES} />
        <Section title="History" pages={HISTORY_PAGES} />
      </nav>
      <footer>
        <Segmented
          label="Theme"
          options={THEMES}
          value={theme}
          onChange={(chosen) => {
            applyTheme(chosen);
            setTheme(chosen);
          }}
        />
        <span className="muted">{status?.version}</span>
      </footer>
    </aside>
  );
}

function Section({ title, pages }: { readonly title: string; readonly pages: readonly PageEntry[] }) {
  const [current] = useLocation();
  return (
    <div className="nav-section">
      <span className="eyebrow">{title}</span>
      {pages.map(
        ({ path, navigation }) =>
          navigation && (
            <Link key={path} href={path} aria-current={`${current}/`.startsWith(`${path}/`) ? "page" : undefined}>
              <navigation.icon size={16} />
              {navigation.label}
            </Link>
          ),
      )}
    </div>
  );
}
