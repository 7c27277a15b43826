import { proxy } from "comlink";
import { LoaderCircle } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { cache, useLoad } from "../api/queries";
import { failedAs } from "../crypto/failure";
import { Failure } from "../ui/states";
import { plural } from "../ui/text";
import { useAttended } from "../ui/useAttended";
import { keyOf } from "./addresses";
import { SetAsideNotice } from "./SetAside";
import { type Space, useSpaceWork } from "./space";

const FOLLOW_EVERY = 3000;

/** Shows its content once the space's names are read, and keeps it current while it is shown. */
export function Live({ space, children }: { space: Space; children: ReactNode }) {
  const work = useSpaceWork();
  const [read, setRead] = useState(0);
  const key = keyOf(space);
  const onRead = proxy((entries: number) => setRead(entries));
  const opened = useLoad(
    ["opened space", key, space.right],
    () => work((spaces) => spaces.open(space, onRead)),
    { staleTime: "static", gcTime: 0 },
  );
  const attended = useAttended();
  const feed = useLoad(["feed", key], () => work((spaces) => spaces.refresh(space)), {
    enabled: opened.isSuccess && attended,
    refetchInterval: FOLLOW_EVERY,
    staleTime: 0,
    gcTime: 0,
  });
  useEffect(() => void cache.invalidateQueries({ queryKey: ["space", key] }), [key, feed.data]);
  const shutOut = failedAs(feed.error, "not-allowed", "not-found");
  useEffect(() => {
    if (shutOut) void cache.invalidateQueries({ predicate: listsSpaces });
  }, [shutOut]);

  if (opened.error) return <Failure error={opened.error} retry={() => void opened.refetch()} />;
  if (!opened.isSuccess) return <Reading entries={read} />;
  return (
    <>
      {feed.error && <Failure error={feed.error} retry={() => void feed.refetch()} />}
      {!shutOut && <SetAsideNotice space={space} />}
      {!shutOut && children}
    </>
  );
}

const listsSpaces = ({ queryKey: [kind] }: { queryKey: readonly unknown[] }) =>
  kind === "spaces" || kind === "visible spaces";

function Reading({ entries }: { entries: number }) {
  return (
    <p className="loading muted">
      <LoaderCircle aria-hidden className="spin" />
      <span role="status">Reading the space…</span>
      {entries > 0 && `${plural(entries, "entry", "entries")} so far`}
    </p>
  );
}
