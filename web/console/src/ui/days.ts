const QUARTER_HOUR = 15 * 60_000;
const DAY = 24 * 3_600_000;

const formats = new Map<string, Intl.DateTimeFormat>();

/** Not every browser takes a bare offset for a zone. */
const offsetOf = (zone: string) => /^(?:GMT|UTC|UT)?(Z|[+-]\d\d:\d\d)$/.exec(zone)?.[1];

function partsIn(zone: string, instant: number): (type: string) => string {
  const format =
    formats.get(zone) ??
    new Intl.DateTimeFormat("en-GB", {
      timeZone: zone,
      year: "numeric",
      month: "2-digit",
      day: "2-digit",
      hour: "2-digit",
      minute: "2-digit",
      hourCycle: "h23",
      timeZoneName: "short",
    });
  formats.set(zone, format);
  const parts = format.formatToParts(instant);
  return (type) => parts.find((one) => one.type === type)?.value ?? "";
}

/** What the clocks read, as 2031-03-25T17:00, at an instant in a zone which Java has named. */
export function timeIn(zone: string, instant: number): string {
  const offset = offsetOf(zone);
  if (offset) return timeIn("UTC", instant - Date.parse(`1970-01-01T00:00${offset}`));
  const part = partsIn(zone, instant);
  const date = `${part("year").padStart(4, "0")}-${part("month")}-${part("day")}`;
  return `${date}T${part("hour")}:${part("minute")}`;
}

/** The date, as 2031-03-25, that an instant has in a zone. */
export const dateIn = (zone: string, instant: number) =>
  timeIn(zone, instant).slice(0, -"T00:00".length);

/** The zone's short name, such as CET or GMT+9. */
export function zoneNameAt(zone: string, instant: number): string {
  const offset = offsetOf(zone);
  return offset ? `UTC${offset.replace("Z", "")}` : partsIn(zone, instant)("timeZoneName");
}

/** When a zone's clocks first reach this time. It is searched for, as some are skipped or repeated. */
export function instantOf(time: string, zone: string): Date {
  let instant = Date.parse(`${time}Z`) - DAY;
  while (timeIn(zone, instant) < time) instant += QUARTER_HOUR;
  return new Date(instant);
}

export const startOf = (date: string, zone: string) =>
  instantOf(`${date}T00:00`, zone).toISOString();

/** The moment after the date's last. */
export const endOf = (date: string, zone: string) =>
  startOf(dateIn("UTC", Date.parse(date) + DAY), zone);

export const isDate = (text: string) =>
  /^[1-8]\d{3}-\d\d-\d\d$/.test(text) && !isNaN(Date.parse(text));

/** The date that ends at this instant, if one does. */
export function dateEndingAt(instant: string, zone: string): string | undefined {
  const date = dateIn(zone, Date.parse(instant) - 1);
  return date === dateIn(zone, Date.parse(instant)) ? undefined : date;
}
