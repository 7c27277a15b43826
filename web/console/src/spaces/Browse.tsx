import { FolderOpen, History, SearchX } from "lucide-react";
import { useEffect, useState } from "react";
import type { SpaceItem } from "../engine/spaces/types";
import { SearchField } from "../ui/fields";
import { Empty } from "../ui/states";
import { quote } from "../ui/text";
import { useParam } from "../ui/useParam";
import { useSettled } from "../ui/useSettled";
import { Listing } from "./Listing";
import { Crumbs, type Place } from "./parts";
import { type Space, useInSpace } from "./space";
import { UsageLine } from "./Usage";
import { BY_NAME, LATEST_FIRST, type Source } from "./useItems";

/** A folder or, while there is a text, what is found below it. */
export function Browse({ space, folderId }: { space: Space; folderId: string }) {
  const ordering = useState(BY_NAME);
  const [typed, setTyped] = useParam("search");
  const settled = useSettled(typed.trim());
  const text = typed === "" ? "" : settled;
  const trail = useTrail(space, folderId);
  const folder: Place =
    trail.at(-1) ?? (folderId === space.id ? space : { id: folderId, name: "" });
  useEffect(() => {
    scrollTo(0, 0);
  }, [folderId]);
  const source: Source = {
    key: ["items", folderId, text],
    load: (spaces, view) =>
      text === ""
        ? spaces.children(space, folderId, view)
        : spaces.search(space, folderId, text, view),
  };
  return (
    <>
      <div className="row file-bar">
        <Crumbs space={space} trail={trail} here />
        <SearchField
          label={folderId === space.id ? "Search this space" : "Search this folder"}
          value={typed}
          onChange={setTyped}
        />
      </div>
      <Listing
        key={`${folderId} ${text}`}
        space={space}
        source={source}
        ordering={ordering}
        folder={folder}
        trail={trail}
        scattered={text !== ""}
        empty={<Nothing space={space} text={text} />}
      />
      {space.edits && <UsageLine space={space} />}
    </>
  );
}

/** Everything in the space, by when it was last written, renamed or moved. */
export function Recent({ space }: { space: Space }) {
  const load: Source["load"] = (spaces, view) =>
    spaces.search(space, space.id, "", { ...view, mixed: true });
  return (
    <Listing
      space={space}
      source={{ key: ["recent"], load }}
      ordering={useState(LATEST_FIRST)}
      folder={space}
      trail={[]}
      scattered
      empty={<Empty icon={History} title="Nothing is in this space" />}
    />
  );
}

/** The listing says so if the folder is gone. */
function useTrail(space: Space, folderId: string): SpaceItem[] {
  const { data = [] } = useInSpace(space, ["trail", folderId], async (spaces) => {
    if (folderId === space.id) return [];
    const { item, trail } = await spaces.item(space, folderId);
    return [...trail, item];
  });
  return data;
}

function Nothing({ space, text }: { space: Space; text: string }) {
  if (text === "") {
    return (
      <Empty icon={FolderOpen} title="Nothing in this folder">
        {space.edits && "Drop files or folders on this page, or choose “Add files”."}
      </Empty>
    );
  }
  return (
    <Empty icon={SearchX} title={`Nothing found for ${quote(text)}`}>
      The search covers the names below this folder, and neither the bin nor contents. It runs in
      this browser, so no server sees the text.
    </Empty>
  );
}
