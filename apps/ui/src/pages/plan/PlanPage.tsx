import "./plan.css";
import type { Category } from "@sqlweft/core";
import { LoaderCircle, SlidersHorizontal } from "lucide-react";
import { useState } from "react";
import { useApi } from "../../api/client.ts";
import { useAddress } from "../../components/address.ts";
import { Page } from "../../components/layout.tsx";
import { failureOf, Loaded } from "../../components/states.tsx";
import type { Review } from "../../contract/index.ts";
import { ApplyDialog } from "./ApplyDialog.tsx";
import { EnvironmentField, OptionsCard, optionsIn } from "./options.tsx";
import { ProgressCard } from "./ProgressCard.tsx";
import { ReviewSections } from "./ReviewSections.tsx";

type Categories = Readonly<Record<string, Category>>;

export default function PlanPage() {
  const [address] = useAddress();
  const status = useApi("status", {}).data;
  const environment = address.environment ?? status?.defaultEnvironment ?? "prod";
  const options = optionsIn(address);
  const optionCount = Object.keys(options).length;
  const [showsOptions, setShowsOptions] = useState(optionCount > 0);
  const [confirming, setConfirming] = useState<Review>();
  // A plan that had ended before this page opened is old news.
  const [dismissed, setDismissed] = useState(status?.apply?.state === "applied" ? status.apply.id : undefined);
  const isApplying = status?.apply?.state === "running";

  // A category was chosen for one edit in one environment, and must not pass to another.
  const scope = `${status?.revision} ${environment} ${status?.apply?.id}`;
  const [answers, setAnswers] = useState<{ scope: string; categories: Categories }>();
  const categories = answers?.scope === scope ? answers.categories : {};
  const choose = (model: string, category: Category) =>
    setAnswers({ scope, categories: { ...categories, [model]: category } });

  const plan = useApi("plan", { ...options, environment, categories }, { enabled: !isApplying, keepPrevious: true });
  const review = plan.isFetching || failureOf(plan) ? undefined : plan.data;
  const canApply =
    review?.steps !== undefined && !isApplying && !review.changes.some(({ needsCategory }) => needsCategory);

  const subtitle =
    plan.isFetching && !failureOf(plan) ? (
      <span className="row">
        <LoaderCircle size={14} className="spin" /> Planning…
      </span>
    ) : (
      "What it takes to bring an environment to the working copy. It follows your edits."
    );
  const actions = (
    <>
      <EnvironmentField environment={environment} />
      <button
        type="button"
        className="button"
        aria-expanded={showsOptions}
        onClick={() => setShowsOptions(!showsOptions)}
      >
        <SlidersHorizontal size={14} /> Options{optionCount > 0 && ` (${optionCount})`}
      </button>
      <button type="button" className="button primary" disabled={!canApply} onClick={() => setConfirming(review)}>
        Apply…
      </button>
    </>
  );
  return (
    <Page title="Plan" subtitle={subtitle} actions={actions}>
      {showsOptions && <OptionsCard />}
      {status?.apply && status.apply.id !== dismissed && (
        <ProgressCard key={status.apply.id} isRunning={isApplying} onDismiss={() => setDismissed(status.apply?.id)} />
      )}
      {!isApplying && (
        <div className="review" aria-busy={plan.isFetching}>
          <Loaded query={plan} label="Planning">
            {(shown) => <ReviewSections review={shown} categories={categories} onChoose={choose} />}
          </Loaded>
        </div>
      )}
      {confirming && (
        <ApplyDialog
          review={confirming}
          isOutOfDate={confirming.revision !== status?.revision}
          onClose={() => setConfirming(undefined)}
        />
      )}
    </Page>
  );
}
