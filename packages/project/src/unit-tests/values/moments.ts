const MOMENT =
  /^(\d{4}-\d\d-\d\d)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d)(?:\.(\d+))?)? *(Z|UTC|([-+])(\d\d?)(?::?(\d\d))?)?)?$/i;

export interface Moment {
  readonly kind: "date" | "timestamp" | "timestamptz";
  /** One spelling for each instant, in UTC. A date is its midnight. */
  readonly utc: string;
}

export function readMoment(text: string): Moment | undefined {
  const match = MOMENT.exec(text);
  if (!match) return undefined;
  const [, date, hour, minute = "00", second = "00", fraction = "", zone, sign, zoneHours = 0, zoneMinutes = 0] = match;
  const clock = `${date}T${(hour ?? "0").padStart(2, "0")}:${minute}:${second}`;
  // Only whole seconds pass through Date, which also turns February 30 into a day of March.
  const local = Date.parse(`${clock}Z`);
  if (Number.isNaN(local) || !new Date(local).toISOString().startsWith(clock)) return undefined;
  const offset = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes)) * 60_000;
  const seconds = new Date(local - offset).toISOString().slice(0, -5).replace("T", " ");
  return {
    kind: zone ? "timestamptz" : hour ? "timestamp" : "date",
    utc: seconds + `.${fraction}`.replace(/\.?0*$/, ""),
  };
}
