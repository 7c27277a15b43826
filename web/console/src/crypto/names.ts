import { utf8 } from "./bytes";
import { invalid } from "./failure";

const MAX_LENGTH = 128;
const MAX_FILE_NAME_BYTES = 1024;
const MAX_QUOTED = 200;

/** Control characters, lone surrogates, line breaks, and what reorders text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;

/** White space as Java has it, which differs from trim(): no-break spaces stay. */
const SPACES = new Set(
  "\t\n\v\f\r\x1c\x1d\x1e\x1f \u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2008\u2009\u200a\u2028\u2029\u205f\u3000",
);

/** The name of a role, an organisation or a device, trimmed and in Unicode NFC. */
export function checkName(name: string, subject: string): string {
  const clean = strip(name.normalize("NFC"));
  if (clean === "" || clean.length > MAX_LENGTH) {
    throw invalid(`${subject} needs a name of 1 to ${MAX_LENGTH} characters.`);
  } else if (clean.includes("/") || printable(clean) !== clean) {
    throw invalid(
      `${subject} cannot be called ${quote(name)}: leave out slashes and control characters.`,
    );
  }
  return clean;
}

/** A stored file's name in Unicode NFC: a relative path that cannot lead out of a folder. */
export function checkFileName(name: string): string {
  const clean = name.normalize("NFC");
  const refusal = (cause: string) =>
    invalid(`A stored file cannot be called ${quote(name)}: ${cause}.`);
  if (utf8(clean).length > MAX_FILE_NAME_BYTES) {
    throw refusal(`it is longer than ${MAX_FILE_NAME_BYTES} bytes`);
  } else if (printable(clean) !== clean) {
    throw refusal("it has a control character");
  } else if (clean.split("/").some((part) => ["", ".", ".."].includes(part))) {
    throw refusal("no part between slashes may be empty, '.' or '..'");
  }
  return clean;
}

/** Equal for two names of roles, organisations or users exactly when they are the same name. */
export function nameKey(name: string): string {
  // By way of upper case, so that final and medial sigma, or ß and ss, meet.
  return strip(name.normalize("NFC")).toUpperCase().toLowerCase().normalize("NFC");
}

/** Someone else's text, made fit for a message. */
export function quote(text: string): string {
  return `'${printable(text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text)}'`;
}

function printable(text: string): string {
  return text.replace(UNPRINTABLE, "\ufffd");
}

function strip(text: string): string {
  let start = 0;
  let end = text.length;
  while (SPACES.has(text.charAt(start))) {
    start++;
  }
  while (end > start && SPACES.has(text.charAt(end - 1))) {
    end--;
  }
  return text.slice(start, end);
}
