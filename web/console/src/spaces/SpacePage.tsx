import "../files/files.css";
import "./spaces.css";
import { Lock } from "lucide-react";
import { Link, useParams } from "react-router";
import { DeviceNotice } from "../device/DeviceNotice";
import { AccessHistory } from "../history/AccessHistory";
import { Review } from "../history/Review";
import { useSession } from "../session/context";
import { Page } from "../ui/Page";
import { Badge, Empty, Failure, Loaded, Notice } from "../ui/states";
import { quote } from "../ui/text";
import { keyOf, spaceAddress } from "./addresses";
import { Bin } from "./Bin";
import { Browse, Recent } from "./Browse";
import { FileDetails } from "./FileDetails";
import { Live } from "./Live";
import { Members } from "./Members";
import { Settings } from "./Settings";
import { RIGHTS, type Space, useSpaces } from "./space";

/** One space, at any of its tabs. */
export function SpacePage() {
  const { space: key, tab = "folders", id } = useParams();
  const { auditor } = useSession().me;
  const query = useSpaces();
  const space = query.data?.spaces.find((one) => keyOf(one) === key);
  if (!space) {
    return (
      <Page title="Space">
        <DeviceNotice />
        <Loaded query={query}>{({ unreachable }) => <Closed unreachable={unreachable} />}</Loaded>
      </Page>
    );
  }
  const tabs = tabsOf(space, auditor);
  const shown = tab in tabs ? tab : "folders";
  return (
    <Page key={key} title={space.name} description={<Standing space={space} />}>
      <DeviceNotice />
      {query.error && <Failure error={query.error} retry={() => void query.refetch()} />}
      {space.archived && <Notice>This space is archived, so it can only be read.</Notice>}
      <Tabs space={space} tabs={tabs} shown={shown} />
      {shown === "members" ? (
        <Members space={space} />
      ) : shown === "review" ? (
        <Review of={{ spaceId: space.id }} decides={space.administers} />
      ) : shown === "history" ? (
        <AccessHistory subject={{ kind: "space", id: space.id }} />
      ) : shown === "settings" ? (
        <Settings space={space} />
      ) : (
        <Live space={space}>
          {tab === "files" && id ? (
            <FileDetails key={id} space={space} id={id} />
          ) : (
            shown === "folders" && <Browse space={space} folderId={id ?? space.id} />
          )}
          {shown === "recent" && <Recent space={space} />}
          {shown === "bin" && <Bin space={space} />}
        </Live>
      )}
    </Page>
  );
}

function tabsOf({ atHome, right, administers }: Space, auditor: boolean): Record<string, string> {
  return {
    folders: "Browse",
    recent: "Latest changes",
    ...((right === "EDIT" || right === "MANAGE") && { bin: "Bin" }),
    ...(atHome && { members: "Members" }),
    ...((administers || (atHome && auditor)) && { review: "Review", history: "Who had access" }),
    ...(administers && { settings: "Settings" }),
  };
}

function Tabs({
  space,
  tabs,
  shown,
}: {
  space: Space;
  tabs: Record<string, string>;
  shown: string;
}) {
  return (
    <nav className="tabs" aria-label="Space">
      {Object.entries(tabs).map(([tab, label]) => (
        <Link
          key={tab}
          to={spaceAddress(space, tab === "folders" ? undefined : tab)}
          aria-current={tab === shown ? "page" : undefined}
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}

function Standing({ space }: { space: Space }) {
  return (
    <>
      <Badge tone="accent">{RIGHTS[space.right]}</Badge>{" "}
      {!space.atHome && `Stored at ${quote(space.origin)}. `}Names and contents are sealed and
      opened in this browser.
    </>
  );
}

function Closed({ unreachable }: { unreachable: string[] }) {
  const all = (
    <Link className="button" to="/spaces">
      See your spaces
    </Link>
  );
  return (
    <Empty icon={Lock} title="This space is not open to you" action={all}>
      Ask its manager if you need it.
      {unreachable.length > 0 &&
        ` It may also be at ${unreachable.map(quote).join(" or ")}, from where there was no answer.`}
    </Empty>
  );
}
