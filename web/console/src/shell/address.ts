import { conceal, reveal } from "../device/conceal";

// No page can erase the browser's history, so the values in an address are concealed.

/** A link to a page with these values. The empty path is the page that is shown. */
export function addressOf(path: string, values: Record<string, string>): string {
  const query = Object.entries(values)
    .filter(([, value]) => value !== "")
    .map(([name, value]) => `${encodeURIComponent(name)}=${conceal(value)}`)
    .join("&");
  return query === "" ? path : `${path}?${query}`;
}

/** The values in an address's query, without those that were concealed for someone else. */
export function valuesIn(search: string): Record<string, string> {
  return Object.fromEntries(
    [...new URLSearchParams(search)].map(([name, value]) => [name, reveal(value)]),
  );
}
