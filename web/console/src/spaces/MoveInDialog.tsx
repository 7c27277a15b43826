import { useState } from "react";
import { describeAll, type Picked } from "../files/picked";
import { moveIntoSpace } from "../files/runs";
import { useSession } from "../session/context";
import { Select } from "../ui/choices";
import { Dialog, FormDialog } from "../ui/Dialog";
import { Loaded, Notice } from "../ui/states";
import { quote } from "../ui/text";
import { FolderPicker, useFolderChoice } from "./FolderPicker";
import { type Space, useSpaces } from "./space";

interface MoveInProps {
  picked: Picked[];
  onBegun: () => void;
  onClose: () => void;
}

/** Hands the user's own files and folders over to a space that they edit. */
export function MoveInDialog(props: MoveInProps) {
  const query = useSpaces();
  const [chosen, setChosen] = useState<string>();
  const spaces = query.data?.spaces.filter(({ edits }) => edits) ?? [];
  const space = spaces.find(({ id }) => id === chosen) ?? spaces[0];
  if (space) return <Destination {...props} spaces={spaces} space={space} onSpace={setChosen} />;
  return (
    <Dialog title="Move into a space" onClose={props.onClose}>
      <Loaded query={query}>
        {() => <p>You edit no space: ask a space&apos;s manager to let you in as an editor.</p>}
      </Loaded>
    </Dialog>
  );
}

interface DestinationProps extends MoveInProps {
  spaces: Space[];
  space: Space;
  onSpace: (id: string) => void;
}

function Destination({ picked, spaces, space, onSpace, onBegun, onClose }: DestinationProps) {
  const session = useSession();
  const choice = useFolderChoice(space, space.id);
  const { folder } = choice;
  const move = () => {
    if (folder) moveIntoSpace(session, picked, space, folder.id);
    onBegun();
    return Promise.resolve();
  };
  return (
    <FormDialog
      title={`Move ${describeAll(picked)} into a space`}
      submit="Move here"
      ready={folder !== undefined}
      action={move}
      onClose={onClose}
    >
      <Select
        label="Space"
        options={Object.fromEntries(spaces.map(({ id, name }) => [id, name]))}
        value={space.id}
        onChange={(id) => {
          onSpace(id);
          choice.setAt({ id, page: 0 });
        }}
      />
      <FolderPicker choice={choice} />
      <Notice tone="warning">
        The files then belong to {quote(space.name)}. Everyone in it reads all their versions, and
        today&apos;s readers lose them unless they are in it too. A file that is recalled or has an
        expiry stays yours, until you share it again without one.
      </Notice>
    </FormDialog>
  );
}
