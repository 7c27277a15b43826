import { LockOpen, Upload } from "lucide-react";
import { type ComponentProps, useRef, useState } from "react";
import type { Item } from "../engine/batch";
import { Button } from "../ui/Button";
import { toastFailure } from "../ui/toast";
import { DetachedDialog } from "./DetachedDialog";
import { SealDialog } from "./SealDialog";
import { useDrop } from "./useDrop";

type Taken = { seal: Item[] } | { open: File };

/** The ways in for a file on the user's disk: to be sealed, or to be opened. */
export function Intake({ folder }: { folder: string }) {
  const [taken, setTaken] = useState<Taken>();
  const close = () => setTaken(undefined);
  const seal = (files: File[]) =>
    setTaken({ seal: files.map((file) => ({ name: file.name, file })) });
  const over = useDrop((items) => void sorted(items).then(setTaken, toastFailure));
  return (
    <>
      <Chooser
        icon={LockOpen}
        label="Sealed file to open"
        onFiles={([open]) => setTaken(open && { open })}
      >
        Open a sealed file
      </Chooser>
      <Chooser icon={Upload} variant="primary" label="Files to seal" multiple onFiles={seal}>
        Add files
      </Chooser>
      {over && (
        <div className="drop-target">Drop files to seal them, or a sealed file to open it</div>
      )}
      {taken && "seal" in taken && (
        <SealDialog items={taken.seal} folder={folder} onClose={close} />
      )}
      {taken && "open" in taken && (
        <DetachedDialog file={taken.open} onStore={() => seal([taken.open])} onClose={close} />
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

interface ChooserProps extends ComponentProps<typeof Button> {
  label: string;
  multiple?: boolean;
  onFiles: (files: File[]) => void;
}

function Chooser({ label, multiple, onFiles, ...button }: ChooserProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        aria-label={label}
        multiple={multiple}
        onChange={({ target }) => {
          if (target.files?.length) onFiles(Array.from(target.files));
          // So that the same file can be chosen again.
          target.value = "";
        }}
      />
    </>
  );
}
