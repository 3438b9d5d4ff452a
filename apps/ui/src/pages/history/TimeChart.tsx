import type { OperationSummary } from "@sqlweft/core";
import { useId } from "react";
import { Area, Bar, CartesianGrid, ComposedChart, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { Link, useLocation } from "wouter";
import { formatTime } from "../../components/format.ts";
import type { Tone } from "../../components/layout.tsx";
import type { Period } from "../../contract/index.ts";
import { formatTick, timeAxis, type Unit, valueTicks } from "./axes.ts";
import { operationHref, shortId } from "./parts.tsx";
import { useView } from "./view.tsx";

/** With more points than this, only those that call for attention get a dot. */
const MAX_DOTS = 200;
const FEW_DOTS = 20;
const AXIS = { tickLine: false, tick: { fill: "var(--muted)", fontSize: 11 } };

export interface ChartPoint {
  readonly time: number;
  readonly value: number;
  readonly tone: Tone;
  readonly href: string;
  /** For the tooltip and for screen readers: what this is, its value, and anything more. */
  readonly title: string;
  readonly figure: string;
  readonly note?: string | undefined;
}

interface TimeChartProps {
  readonly label: string;
  /** Oldest first. */
  readonly points: readonly ChartPoint[];
  readonly unit: Unit;
  readonly period: Period;
  readonly plans: readonly OperationSummary[];
  /** Draws bars of this width in place of a line. */
  readonly barMs?: number;
  readonly height: number;
  /** Said over a chart without points. */
  readonly none: string;
}

export function TimeChart({ label, points, unit, period, plans, barMs, height, none }: TimeChartProps) {
  const [, navigate] = useLocation();
  const { scale } = useView();
  const fade = useId();
  const shown = scale === "log" ? points.filter(({ value }) => value > 0) : [...points];
  const time = timeAxis(period);
  const values = shown.map(({ value }) => value);
  const ticks = valueTicks(values, unit, scale);
  // Only then does the library draw axes, and so plan markers, with no data. Otherwise it would clip the dots.
  const axis = { ...AXIS, allowDataOverflow: shown.length === 0 };
  return (
    <figure className="chart" aria-label={label}>
      <ComposedChart
        responsive
        style={{ height }}
        data={shown}
        margin={{ top: 16, right: 12, bottom: 0, left: 0 }}
        barSize={barMs && `${(70 * barMs) / (period.until - period.since)}%`}
        onClick={({ activeIndex }, event) => {
          const point = activeIndex == null ? undefined : shown[Number(activeIndex)];
          if (point && !(event.target as Element).closest("a")) navigate(point.href);
        }}
      >
        <linearGradient id={fade} x2="0" y2="1">
          <stop stopColor="var(--accent)" stopOpacity={0.2} />
          <stop offset="1" stopColor="var(--accent)" stopOpacity={0} />
        </linearGradient>
        <CartesianGrid vertical={false} stroke="var(--border)" />
        <XAxis
          {...axis}
          dataKey="time"
          type="number"
          domain={[period.since, period.until]}
          padding={{ left: 6, right: 6 }}
          ticks={time.ticks}
          tickFormatter={time.format}
          stroke="var(--border-strong)"
          height={24}
        />
        <YAxis
          {...axis}
          scale={scale}
          domain={[ticks[0] ?? 0, ticks.at(-1) ?? 1]}
          ticks={ticks}
          tickFormatter={(value) => formatTick(value, unit)}
          axisLine={false}
          width={52}
        />
        {plans.map((plan) => (
          <ReferenceLine
            key={plan.id}
            x={plan.startedAt}
            stroke="var(--purple)"
            strokeOpacity={0.55}
            strokeDasharray="3 3"
            label={({ viewBox }) => <PlanMarker plan={plan} x={viewBox.x} y={viewBox.y} />}
          />
        ))}
        <Tooltip
          cursor={{ stroke: "var(--border-strong)" }}
          isAnimationActive={false}
          content={({ active, payload }) => active && payload[0] && <PointTooltip point={payload[0].payload} />}
        />
        {barMs ? (
          <Bar dataKey="value" isAnimationActive={false} shape={BarMark} />
        ) : (
          <Area
            dataKey="value"
            baseValue={scale === "log" ? ticks[0] : 0}
            stroke="var(--accent)"
            strokeWidth={1.5}
            fill={`url(#${fade})`}
            isAnimationActive={false}
            activeDot={{ r: 7, fill: "none", stroke: "var(--text)", strokeWidth: 1.5, pointerEvents: "none" }}
            dot={(props) => <Dot {...props} key={props.index} among={shown.length} />}
          />
        )}
      </ComposedChart>
      {points.length === 0 && <figcaption className="chart-empty">{none}</figcaption>}
      {shown.length < points.length && (
        <figcaption className="muted small">A log scale leaves out values of zero or less.</figcaption>
      )}
    </figure>
  );
}

interface MarkProps {
  readonly payload?: ChartPoint;
}

const describe = ({ title, figure }: ChartPoint) => `${title}: ${figure}`;

function Dot({
  cx,
  cy,
  payload,
  among,
}: MarkProps & { cx?: number | undefined; cy?: number | undefined; among: number }) {
  if (!payload || payload.tone === "accent")
    return among > MAX_DOTS ? null : <circle cx={cx} cy={cy} r={among > FEW_DOTS ? 2 : 3.5} fill="var(--accent)" />;
  return (
    <Link href={payload.href} aria-label={describe(payload)} data-tone={payload.tone}>
      <circle cx={cx} cy={cy} r={5} fill="var(--tone)" stroke="var(--surface)" strokeWidth={2} />
    </Link>
  );
}

function BarMark({ x, y, width, height, payload }: MarkProps & Record<"x" | "y" | "width" | "height", number>) {
  return (
    <g>
      {payload && (
        <Link href={payload.href} aria-label={describe(payload)} data-tone={payload.tone}>
          <rect x={x} y={y} width={Math.max(width, 2)} height={height} rx={2} fill="var(--tone)" />
        </Link>
      )}
    </g>
  );
}

function PlanMarker({ plan, x, y }: { readonly plan: OperationSummary; readonly x: number; readonly y: number }) {
  const text = `Plan ${shortId(plan.id)} at ${formatTime(plan.startedAt)}, ${plan.outcome}`;
  return (
    <Link href={operationHref(plan)} aria-label={text}>
      <title>{text}</title>
      <path d={`M${x} ${y - 13}l6 6-6 6-6-6z`} fill="var(--purple)" stroke="var(--surface)" />
    </Link>
  );
}

function PointTooltip({ point }: { readonly point: ChartPoint }) {
  return (
    <div className="chart-tooltip" data-tone={point.tone} role="status">
      <span className="muted small">{point.title}</span>
      <strong>{point.figure}</strong>
      {point.note && <span className="small">{point.note}</span>}
    </div>
  );
}

export function Legend({ entries }: { readonly entries: Readonly<Record<string, Tone>> }) {
  return (
    <span className="legend">
      {Object.entries(entries).map(([label, tone]) => (
        <span key={label} data-tone={tone}>
          {label}
        </span>
      ))}
      <span className="legend-plan">Plan</span>
    </span>
  );
}
