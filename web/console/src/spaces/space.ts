import { cache, useLoad } from "../api/queries";
import { useEngine, useOnceEnrolled } from "../device/useDevice";
import type { SpaceInfo, SpaceRight, SpaceWork } from "../engine/spaces/types";
import { type Session, useSession } from "../session/context";
import { useAttended } from "../ui/useAttended";
import { keyOf } from "./addresses";
import { inOrder } from "./visible";

const LIST_AGAIN = 30_000;

export const RIGHTS: Record<SpaceRight, string> = {
  LIST: "Sees names",
  READ: "Reader",
  EDIT: "Editor",
  MANAGE: "Manager",
};

/** A space, with what to offer the user in it. The servers decide what is allowed. */
export interface Space extends SpaceInfo {
  atHome: boolean;
  reads: boolean;
  /** This and `manages` are about its files, so neither holds while it is archived. */
  edits: boolean;
  manages: boolean;
  /** Whether they change its name and who is let in. */
  administers: boolean;
}

function withStanding({ organisation, me }: Session, space: SpaceInfo): Space {
  const atHome = space.originId === organisation.id;
  const manager = atHome && space.right === "MANAGE";
  return {
    ...space,
    atHome,
    reads: space.right !== "LIST",
    edits: !space.archived && (manager || (atHome && space.right === "EDIT")),
    manages: !space.archived && manager,
    administers: manager || (atHome && me.administrator),
  };
}

/** A recalled file opens for the space's managers alone. */
export const opens = ({ reads, right }: Space, { recalled }: { recalled: boolean }) =>
  reads && (!recalled || right === "MANAGE");

/** The spaces that the user may see, under the names that the boards have signed. */
export function useSpaces() {
  const session = useSession();
  const work = useSpaceWork();
  const { enabled, key } = useOnceEnrolled();
  const list = async () => {
    const { spaces, unreachable } = await work((engine) => engine.list());
    // The side bar follows, and need not ask for itself.
    cache.setQueriesData({ queryKey: ["visible spaces"] }, { spaces, unreachable });
    return { spaces: inOrder(spaces).map((space) => withStanding(session, space)), unreachable };
  };
  return useLoad(["spaces", key], list, {
    enabled,
    staleTime: 0,
    refetchInterval: useAttended() ? LIST_AGAIN : undefined,
  });
}

export type Work = <T>(task: (spaces: SpaceWork) => Promise<T>) => Promise<T>;

/** Gives a way to ask the worker about spaces. */
export function useSpaceWork(): Work {
  const engine = useEngine();
  return async (task) => task((await engine()).spaces);
}

export const queriesOf = (space: Space) => ["space", keyOf(space)];

/** Loads something of a space, and again whenever anyone has changed the space. */
export function useInSpace<T>(
  space: Space,
  key: readonly unknown[],
  load: (spaces: SpaceWork) => Promise<T>,
) {
  const work = useSpaceWork();
  return useLoad([...queriesOf(space), ...key], () => work(load), { staleTime: 0, gcTime: 0 });
}
