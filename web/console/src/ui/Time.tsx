import { useSession } from "../session/context";
import { dateIn, timeIn, zoneNameAt } from "./days";

// Both are given a clock's reading, so they must not move it to the browser's zone.
const DAY = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeZone: "UTC" });
const MOMENT = new Intl.DateTimeFormat(undefined, {
  dateStyle: "medium",
  timeStyle: "short",
  timeZone: "UTC",
});

/** An instant in the organisation's zone, in which every day and time of the console is meant. */
export function Time({ at, dayOnly }: { at: string; dayOnly?: boolean }) {
  const { timeZone } = useSession().settings;
  const moment = momentText(timeZone, Date.parse(at));
  return (
    <time dateTime={at} title={dayOnly ? moment : at}>
      {dayOnly ? dayText(dateIn(timeZone, Date.parse(at))) : moment}
    </time>
  );
}

/** A date such as 2031-03-25, as the reader writes dates. */
export const dayText = (date: string) => DAY.format(new Date(date));

export function momentText(zone: string, instant: number): string {
  return `${MOMENT.format(new Date(`${timeIn(zone, instant)}Z`))} ${zoneNameAt(zone, instant)}`;
}
