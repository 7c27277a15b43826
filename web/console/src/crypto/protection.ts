import type { Header } from "./header";
import type { RoleStanza } from "./stanza";

const POST_QUANTUM_TYPES = ["roleseal", "mlkem768x25519"];

/** What a stored file's header shows. An earlier header for the same file key does not. */
export interface Protection {
  format: 1 | 2;
  postQuantum: boolean;
}

/** Any one stanza gives the file key away, so all of them must hold. */
export function protectionOf(header: Header, stanza: RoleStanza): Protection {
  const format = stanza.shares ? 2 : 1;
  const allHold = header.stanzas.every(({ args }) => POST_QUANTUM_TYPES.includes(args[0] ?? ""));
  return { format, postQuantum: format === 2 && allHold };
}
