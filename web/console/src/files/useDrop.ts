import { useEffect, useEffectEvent, useState } from "react";
import { invalid } from "../crypto/failure";
import type { Item } from "../engine/batch";
import { toastFailure } from "../ui/toast";

/** Takes files and folders that are dropped anywhere in the window. It tells whether some are over it. */
export function useDrop(take: (items: Item[]) => void): boolean {
  const [over, setOver] = useState(false);
  const onItems = useEffectEvent(take);
  useEffect(() => {
    const control = new AbortController();
    const on = (type: "dragover" | "dragleave" | "drop", act: (data: DataTransfer) => void) =>
      addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          act(event.dataTransfer);
        },
        control,
      );
    on("dragover", () => setOver(true));
    on("dragleave", () => setOver(false));
    on("drop", (data) => {
      setOver(false);
      itemsIn(data).then(onItems, () =>
        toastFailure(invalid("Some of these files cannot be read: check that you may open them.")),
      );
    });
    return () => control.abort();
  }, []);
  return over;
}

/** The browser empties the data once the event is over, so all of it is taken before any waiting. */
async function itemsIn(data: DataTransfer): Promise<Item[]> {
  const found = Array.from(data.items, async (item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? itemsUnder(entry) : file ? [{ name: file.name, file }] : [];
  });
  return (await Promise.all(found)).flat();
}

async function itemsUnder(entry: FileSystemEntry): Promise<Item[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ name: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const batches: Item[][] = [];
  // Each call gives only some of a folder's entries.
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (some.length === 0) return batches.flat();
    batches.push((await Promise.all(some.map(itemsUnder))).flat());
  }
}
