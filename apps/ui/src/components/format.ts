// Times are in UTC, as everywhere in Weft.
import type { Interval, SourceLocation } from "@sqlweft/core";

const DAY_MS = 86_400_000;
const AGES = [
  ["year", 365 * DAY_MS],
  ["month", 30 * DAY_MS],
  ["day", DAY_MS],
  ["hour", 3_600_000],
  ["minute", 60_000],
] as const;

export function count(number: number, one: string, many = `${one}s`): string {
  return `${number.toLocaleString("en-US")} ${number === 1 ? one : many}`;
}

export function formatDate(instant: number): string {
  return new Date(instant).toISOString().slice(0, 10);
}

export function formatTime(instant: number): string {
  return new Date(instant).toISOString().slice(0, 16).replace("T", " ");
}

/** Whole days are shown by the first and the last. */
export function formatInterval({ start, end }: Interval): string {
  if (start % DAY_MS !== 0 || end % DAY_MS !== 0 || end <= start) return `${formatTime(start)} to ${formatTime(end)}`;
  return end - start === DAY_MS ? formatDate(start) : `${formatDate(start)} to ${formatDate(end - 1)}`;
}

export function formatRelative(instant: number, now = Date.now()): string {
  const found = AGES.find(([, size]) => Math.abs(instant - now) >= size);
  if (!found) return "just now";
  return new Intl.RelativeTimeFormat("en").format(Math.round((instant - now) / found[1]), found[0]);
}

export function formatDuration(ms: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  return `${Math.floor(seconds / 3600)} h ${Math.floor((seconds % 3600) / 60)} min`;
}

export function formatLocation({ file, line, column }: SourceLocation): string {
  return [file, line, line === undefined ? undefined : column].filter((part) => part !== undefined).join(":");
}
