import { invalid } from "../crypto/failure";

/** Whether a version has expired or was recalled, and so opens for nobody but its owner. */
export const hasEnded = ({ recalled, expires }: { recalled: boolean; expires?: string }) =>
  recalled || Date.parse(expires ?? "") <= Date.now();

/** For an expiry that was chosen. One that a file keeps may have passed. */
export function checkExpiry(expires: Date | undefined): Date | undefined {
  if (expires && !(expires.getTime() > Date.now())) {
    throw invalid("The expiry has passed already: give a later one, or none.");
  }
  return expires;
}
