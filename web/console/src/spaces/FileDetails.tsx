import { Download, FolderInput, Pencil, Trash2, Upload } from "lucide-react";
import { Link } from "react-router";
import type { SpaceItem } from "../engine/spaces/types";
import { Chooser } from "../files/Chooser";
import { sizeOf } from "../files/paths";
import { useDrop } from "../files/useDrop";
import { useSession } from "../session/context";
import { addressOf } from "../shell/address";
import { Button } from "../ui/Button";
import { Card } from "../ui/Page";
import { Loaded, Notice } from "../ui/states";
import { DropHint } from "./Adding";
import { Crumbs, type Place, When, Who } from "./parts";
import { RecallButtons } from "./Recall";
import { opens, type Space, useInSpace } from "./space";
import { useCommands } from "./useCommands";
import { Versions } from "./Versions";

/** One file, with who wrote each version and when. */
export function FileDetails({ space, id }: { space: Space; id: string }) {
  const query = useInSpace(space, ["item", id], (spaces) => spaces.item(space, id));
  return (
    <Loaded query={query}>
      {({ item, trail }) => (
        <>
          <div className="row">
            <Crumbs space={space} trail={trail} />
          </div>
          {[...trail, item].some(({ removed }) => removed) ? (
            <Notice tone="warning">
              <bdi>{item.name}</bdi> is in the bin, from where an editor can restore it.
            </Notice>
          ) : (
            <>
              <Summary space={space} item={item} folder={trail.at(-1) ?? space} />
              {!item.folder && <Versions space={space} item={item} />}
            </>
          )}
        </>
      )}
    </Loaded>
  );
}

function Summary({ space, item, folder }: { space: Space; item: SpaceItem; folder: Place }) {
  const { me } = useSession();
  const commands = useCommands(space, () => undefined);
  const dropping = useDrop((dropped) => {
    if (space.edits && !document.querySelector("dialog[open]"))
      commands.drop(dropped, folder, item);
  });
  const download = opens(space, item) && (
    <Button icon={Download} variant="primary" onClick={() => commands.download([item])}>
      Download
    </Button>
  );
  return (
    <Card title={item.name} actions={download}>
      {item.recalled && (
        <Notice tone="warning">
          This file was recalled, so its readers cannot open it until it has a new version.
        </Notice>
      )}
      <dl className="facts">
        <dt>Latest</dt>
        <dd>
          Version {item.version}, {sizeOf(item.size)}
        </dd>
        <dt>Changed</dt>
        <dd>
          <When at={item.changed} /> · <Who space={space} name={item.changedBy} />
        </dd>
        <dt>Last edited</dt>
        <dd>
          <When at={item.modified} /> <span className="muted">on its writer&apos;s disk</span>
        </dd>
      </dl>
      <div className="row">
        {space.edits && (
          <>
            <Chooser
              icon={Upload}
              label="File for a new version"
              onItems={(items) => commands.drop({ items, emptyFolders: [] }, folder, item)}
            >
              New version
            </Chooser>
            <Button icon={Pencil} onClick={() => commands.rename(item)}>
              Rename
            </Button>
            <Button icon={FolderInput} onClick={() => commands.move([item])}>
              Move
            </Button>
            <Button icon={Trash2} onClick={() => commands.remove([item])}>
              Delete
            </Button>
          </>
        )}
        <RecallButtons space={space} item={item} />
        {(space.administers || (space.atHome && me.auditor)) && !item.folder && (
          <Link className="button" to={`/history/${item.id}`}>
            Who had access
          </Link>
        )}
        {(me.administrator || me.auditor) && (
          <Link className="button" to={addressOf("/audit", { file: item.id })}>
            Who opened it
          </Link>
        )}
      </div>
      {space.edits && dropping !== undefined && (
        <DropHint moving={false} folder={folder} file={item} />
      )}
      {commands.dialog}
    </Card>
  );
}
