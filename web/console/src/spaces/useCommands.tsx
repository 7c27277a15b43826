import type { SpaceItem } from "../engine/spaces/types";
import type { Dropped } from "../files/useDrop";
import { useSession } from "../session/context";
import { toastFailure } from "../ui/toast";
import { useAction } from "../ui/useAction";
import { useDialog } from "../ui/useDialog";
import { ClashDialog } from "./ClashDialog";
import { type Batch, batchOf, newVersionOf } from "./clashes";
import { downloadFile, downloadZip, store } from "./jobs";
import { DeleteDialog, NewFolderDialog, RenameDialog } from "./ItemDialogs";
import { MoveDialog } from "./MoveDialog";
import { moveAll, takenIn } from "./moving";
import type { Place } from "./parts";
import { type Space, useSpaceWork } from "./space";

export type Commands = ReturnType<typeof useCommands>;

/** All that can be done to a space's items. `onGone` is called when some have left their folder. */
export function useCommands(space: Space, onGone: () => void) {
  const session = useSession();
  const work = useSpaceWork();
  const [dialog, show] = useDialog();

  const move = (items: SpaceItem[], start?: Place) =>
    show((close) => (
      <MoveDialog space={space} items={items} start={start?.id} onGone={onGone} onClose={close} />
    ));
  const moving = useAction(({ items, to }: { items: SpaceItem[]; to: Place }) =>
    work(async (spaces) => {
      if ((await takenIn(spaces, space, items, to.id)).length > 0) {
        move(items, to);
        return undefined;
      }
      return moveAll(spaces, space, items, to).finally(onGone);
    }),
  );

  const begin = (batch: Batch) => {
    if (batch.clashes.length === 0) store(session, space, batch.folderId, batch.free);
    else show((close) => <ClashDialog space={space} batch={batch} onClose={close} />);
  };
  /** One file that is dropped on another is offered as its next version. */
  const drop = (dropped: Dropped, folder: Place, onto?: SpaceItem) => {
    const [only] = dropped.items.length + dropped.emptyFolders.length === 1 ? dropped.items : [];
    if (onto && only && !only.name.includes("/")) begin(newVersionOf(onto, only.file));
    else work((spaces) => batchOf(spaces, space, folder.id, dropped)).then(begin, toastFailure);
  };

  const download = (items: SpaceItem[]) => {
    const [only] = items.length === 1 ? items : [];
    if (only && !only.folder) downloadFile(session, space, only);
    else downloadZip(session, space, only?.name ?? space.name, items);
  };

  return {
    dialog,
    drop,
    download,
    downloadFolder: (folder: Place) => downloadZip(session, space, folder.name, [folder]),
    move,
    moveTo: (items: SpaceItem[], to: Place) =>
      moving.mutate({ items, to }, { onError: toastFailure }),
    mkdir: (folder: Place) =>
      show((close) => <NewFolderDialog space={space} folder={folder} onClose={close} />),
    rename: (item: SpaceItem) =>
      show((close) => <RenameDialog space={space} item={item} onClose={close} />),
    remove: (items: SpaceItem[]) =>
      show((close) => <DeleteDialog space={space} items={items} onGone={onGone} onClose={close} />),
  };
}
