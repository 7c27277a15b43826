import { createContext, use } from "react";
import type { Api, Schemas, Side, TokenSource } from "../api/client";

import type { Bytes } from "../crypto/bytes";

/** Who is signed in, and where. */
export interface Session {
  api: Api;
  token: TokenSource;
  /** Each side's address, without `/api/v1`. */
  addresses: Record<Side, string>;
  settings: Schemas["SignInSettings"];
  /** As it introduced itself. This browser has pinned the id. */
  organisation: { id: string; name: string };
  /** As at the sign-in; `useMe` follows changes. */
  me: Schemas["Me"];
  /** Hides names in what this browser keeps after the sign-in. It is never stored. */
  nameKey: Bytes;
  /** Both empty every tab at once, and never fail. */
  signOut: () => Promise<void>;
  signOutEverywhere: () => Promise<void>;
}

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = use(SessionContext);
  if (session === undefined) throw new Error("Nobody is signed in.");
  return session;
}
