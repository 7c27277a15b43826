import { FolderUp, LockOpen, Upload } from "lucide-react";
import { useState } from "react";
import type { Item } from "../engine/batch";
import { toastFailure } from "../ui/toast";
import { Chooser } from "./Chooser";
import { DetachedDialog } from "./DetachedDialog";
import { SealDialog } from "./SealDialog";
import { useDrop } from "./useDrop";

type Taken = { seal: Item[] } | { open: File };

/** The ways in for a file on the user's disk: to be sealed, or to be opened. */
export function Intake({ folder }: { folder: string }) {
  const [taken, setTaken] = useState<Taken>();
  const close = () => setTaken(undefined);
  const seal = (items: Item[]) => setTaken({ seal: items });
  const over = useDrop(({ items }) => void sorted(items).then(setTaken, toastFailure));
  return (
    <>
      <Chooser
        icon={LockOpen}
        label="Sealed file to open"
        onItems={([item]) => setTaken(item && { open: item.file })}
      >
        Open a sealed file
      </Chooser>
      <Chooser icon={FolderUp} label="Folder to seal" takes="a folder" onItems={seal}>
        Add a folder
      </Chooser>
      <Chooser icon={Upload} variant="primary" label="Files to seal" takes="files" onItems={seal}>
        Add files
      </Chooser>
      {over !== undefined && (
        <div className="drop-target">Drop files to seal them, or a sealed file to open it</div>
      )}
      {taken && "seal" in taken && (
        <SealDialog items={taken.seal} folder={folder} onClose={close} />
      )}
      {taken && "open" in taken && (
        <DetachedDialog
          file={taken.open}
          onStore={() => seal([{ name: taken.open.name, file: taken.open }])}
          onClose={close}
        />
      )}
    </>
  );
}

async function sorted(items: Item[]): Promise<Taken> {
  const [first] = items;
  if (!first)
    throw new Error("There is no file in what you dropped: drop files, or a folder that has some.");
  // Without the zero bytes that armor has when it was saved as UTF-16.
  const start = (await first.file.slice(0, 256).text()).replaceAll("\0", "");
  const sealed = /^age-encryption\.org\/|BEGIN AGE ENCRYPTED FILE/.test(start);
  return sealed && items.length === 1 ? { open: first.file } : { seal: items };
}
