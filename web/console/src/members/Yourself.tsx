import type { ReactNode } from "react";
import { useSession } from "../session/context";
import { Notice } from "../ui/states";

/** A warning, if the user from whom something is to be taken is the one who is signed in. */
export function Yourself({ userId, children }: { userId: string; children: ReactNode }) {
  const { me } = useSession();
  return (
    me.id === userId && (
      <Notice tone="warning">
        <strong>This is you.</strong> {children}
      </Notice>
    )
  );
}
