import { type ComponentProps, useRef } from "react";
import type { Item } from "../engine/batch";
import { Button } from "../ui/Button";

interface ChooserProps extends ComponentProps<typeof Button> {
  label: string;
  takes?: "a file" | "files" | "a folder";
  /** Those of a folder have its name in front of theirs. */
  onItems: (items: Item[]) => void;
}

/** A button that asks for something on the user's disk. */
export function Chooser({ label, takes = "a file", onItems, ...button }: ChooserProps) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <Button {...button} onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        hidden
        aria-label={label}
        multiple={takes === "files"}
        {...(takes === "a folder" && { webkitdirectory: "" })}
        onChange={({ target }) => {
          const files = Array.from(target.files ?? []);
          if (files.length > 0) {
            onItems(files.map((file) => ({ name: file.webkitRelativePath || file.name, file })));
          }
          // So that the same file can be chosen again.
          target.value = "";
        }}
      />
    </>
  );
}
