import { Component, type ReactNode } from "react";
import { Page } from "../components/layout.tsx";
import { Notice } from "../components/states.tsx";

/** Keeps the navigation up when a page throws, or its code cannot be fetched. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error) {
    return { error };
  }

  override render() {
    if (!this.state.error) return this.props.children;
    return (
      <Page title="This page could not be shown">
        <Notice tone="danger" title={this.state.error.message}>
          Check that Weft is still running, and reload the page.
        </Notice>
      </Page>
    );
  }
}
