const FIELDS: Readonly<Record<string, string>> = {
  Y: String.raw`(?<year>\d{4})`,
  y: String.raw`(?<year>\d{2})`,
  m: String.raw`(?<month>\d{1,2})`,
  b: "(?<month>[a-z]{3,9})",
  B: "(?<month>[a-z]{3,9})",
  d: String.raw`(?<day>\d{1,2})`,
};

/** A time of day may follow any date, so what follows the date's fields in the format is left to `readTime`. */
export function compileDateFormat(format: string): RegExp | undefined {
  const date = format.replace(/[T,\s]*%-?[HI].*$/, "");
  const groups: string[] = [];
  const source = date.replace(/%-?(.)|[^\w\s]/g, (text, code: string | undefined) => {
    if (code === undefined) return `\\${text}`;
    groups.push(/<(\w+)>/.exec(FIELDS[code] ?? "")?.[1] ?? "unknown");
    return FIELDS[code] ?? "";
  });
  return groups.sort().join() === "day,month,year" ? new RegExp(`^${source}(?<rest>(?:[T,\\s].*)?)$`, "i") : undefined;
}
