import { Download, FolderPlus, FolderUp, Upload } from "lucide-react";
import type { Item } from "../engine/batch";
import { Chooser } from "../files/Chooser";
import { Button, IconButton } from "../ui/Button";
import { quote } from "../ui/text";
import type { Place } from "./parts";
import type { Space } from "./space";
import type { Commands } from "./useCommands";

/** What can be done with the folder that is shown. */
export function AddButtons(props: { space: Space; folder: Place; commands: Commands }) {
  const { space, folder, commands } = props;
  const add = (items: Item[]) => commands.drop({ items, emptyFolders: [] }, folder);
  return (
    <>
      {space.reads && (
        <IconButton
          icon={Download}
          label="Download this folder"
          onClick={() => commands.downloadFolder(folder)}
        />
      )}
      {space.edits && (
        <>
          <Button icon={FolderPlus} onClick={() => commands.mkdir(folder)}>
            New folder
          </Button>
          <Chooser icon={FolderUp} label="Folder to store" takes="a folder" onItems={add}>
            Add a folder
          </Chooser>
          <Chooser
            icon={Upload}
            variant="primary"
            label="Files to store"
            takes="files"
            onItems={add}
          >
            Add files
          </Chooser>
        </>
      )}
    </>
  );
}

/** Says what letting go will do. It hides nothing, as the rows are targets. */
export function DropHint({
  moving,
  folder,
  file,
}: {
  moving: boolean;
  folder: Place;
  file?: Place;
}) {
  return (
    <div className="drop-hint">
      <p>
        {moving
          ? `Move to ${quote(folder.name)}`
          : file
            ? `Drop one file to make it a new version of ${quote(file.name)}`
            : `Drop to store in ${quote(folder.name)}`}
      </p>
    </div>
  );
}
