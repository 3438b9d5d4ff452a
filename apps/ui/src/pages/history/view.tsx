// What a page of charts looks at, kept in its address.
import { useApi } from "../../api/client.ts";
import { useAddress } from "../../components/address.ts";
import { Segmented, Select } from "../../components/controls.tsx";
import type { TimeRange } from "../../contract/index.ts";

export type Scale = "linear" | "log";

const RANGES: readonly { value: TimeRange; label: string }[] = [
  { value: "day", label: "24 h" },
  { value: "week", label: "7 d" },
  { value: "month", label: "30 d" },
  { value: "quarter", label: "90 d" },
  { value: "all", label: "All" },
];
const SCALES = [
  { value: "linear", label: "Linear" },
  { value: "log", label: "Log" },
] as const;

export function useView(): { range: TimeRange | undefined; scale: Scale } {
  const [{ range, scale }] = useAddress();
  return {
    range: RANGES.find(({ value }) => value === range)?.value,
    scale: scale === "log" ? "log" : "linear",
  };
}

/** `fitted` is the range that the server chose, for when the address has none. */
export function ViewControls({ fitted }: { readonly fitted: TimeRange | undefined }) {
  const [, go] = useAddress();
  const { range = fitted, scale } = useView();
  return (
    <>
      <Segmented label="Time range" options={RANGES} value={range} onChange={(range) => go({ range })} />
      <Segmented label="Scale" options={SCALES} value={scale} onChange={(scale) => go({ scale })} />
    </>
  );
}

/** With `orAll`, choosing none means all of them. */
export function EnvironmentSelect({
  value = "",
  orAll,
}: {
  readonly value: string | undefined;
  readonly orAll?: boolean;
}) {
  const [, go] = useAddress();
  const { data = [] } = useApi("historyEnvironments", {});
  const names = [...new Set([...(orAll ? [""] : []), ...data, value])];
  const options = names.map((name) => ({ value: name, label: name || "All" }));
  return <Select label="Environment" options={options} value={value} onChange={(environment) => go({ environment })} />;
}
