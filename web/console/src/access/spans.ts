import { plural } from "../ui/text";

/** The seconds in each unit, from the largest. */
export const UNITS = { day: 86_400, hour: 3600, minute: 60 };

/** A length of time in the largest unit that fits it whole. */
export function spanText(seconds: number): string {
  const fitting = Object.entries(UNITS).find(([, length]) => seconds % length === 0);
  const [unit, length] = fitting ?? ["second", 1];
  return plural(seconds / length, unit);
}
