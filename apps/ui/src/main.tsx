import "./styles/theme.css";
import "./styles/shell.css";
import "./styles/components.css";
import { QueryClientProvider } from "@tanstack/react-query";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { queryClient } from "./api/client.ts";
import { adoptToken } from "./api/token.ts";
import { App } from "./shell/App.tsx";
import { applyTheme, storedTheme } from "./shell/theme.ts";

adoptToken();
// A new launch address, pasted into an open tab, differs only in its fragment and so does not reload the page.
addEventListener("hashchange", () => adoptToken() && location.reload());
applyTheme(storedTheme());

const root = document.getElementById("root");
if (!root) throw new Error("index.html has no root element.");
createRoot(root).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <App />
    </QueryClientProvider>
  </StrictMode>,
);
