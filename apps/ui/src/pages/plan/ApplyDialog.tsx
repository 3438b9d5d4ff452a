import { useMutation } from "@tanstack/react-query";
import { useEffect, useId, useRef } from "react";
import { type ApiError, call, queryClient, refreshAll } from "../../api/client.ts";
import { count } from "../../components/format.ts";
import { Facts } from "../../components/layout.tsx";
import { Notice, ProblemNotice } from "../../components/states.tsx";
import type { Review } from "../../contract/index.ts";
import { originOf } from "./ReviewSections.tsx";

const RISKS_LISTED = 6;

interface Props {
  /** The plan that was on the screen when the user asked. It stays, whatever the page shows meanwhile. */
  readonly review: Review;
  readonly isOutOfDate: boolean;
  readonly onClose: () => void;
}

export function ApplyDialog({ review, isOutOfDate, onClose }: Props) {
  const { id, environment, changes, work, backfills, batches, views } = review;
  const dialog = useRef<HTMLDialogElement>(null);
  const title = useId();
  const close = () => dialog.current?.close();
  useEffect(() => dialog.current?.showModal(), []);
  const apply = useMutation<unknown, ApiError>({
    mutationFn: () => call("apply", { id }),
    onSuccess: () => queryClient.refetchQueries({ queryKey: ["status"] }).then(close),
    onError: () => void refreshAll(),
  });
  const risks = work
    .filter(({ isRisky }) => isRisky)
    .map(({ action, name, detail }) => `${action} ${name}${detail && `: ${detail}`}`);
  return (
    <dialog ref={dialog} aria-labelledby={title} onClose={onClose}>
      <div className="stack">
        <h2 id={title}>Apply this plan to {environment}?</h2>
        <Facts
          facts={{
            Environment: `${environment} (${originOf(review)})`,
            Changes: count(changes.length, "model"),
            Backfills: backfills > 0 ? `${count(backfills, "model")}, ${count(batches, "batch", "batches")}` : "None",
            Views: views > 0 ? `${views.toLocaleString("en-US")} to create or update` : "None",
          }}
        />
        {risks.length > 0 && (
          <Notice tone="warning" title="It removes or replaces something">
            {risks.slice(0, RISKS_LISTED).join("\n")}
            {risks.length > RISKS_LISTED && `\nand ${risks.length - RISKS_LISTED} more`}
          </Notice>
        )}
        {apply.error ? (
          <ProblemNotice problem={apply.error.failure} />
        ) : (
          isOutOfDate && (
            <Notice tone="danger" title="The project's files have changed since this plan was made">
              Go back, and review the new plan.
            </Notice>
          )
        )}
        <footer className="row">
          <button type="button" className="button" onClick={close}>
            Go back
          </button>
          <button
            type="button"
            className="button primary"
            disabled={isOutOfDate || !apply.isIdle}
            onClick={() => apply.mutate()}
          >
            Apply to {environment}
          </button>
        </footer>
      </div>
    </dialog>
  );
}
