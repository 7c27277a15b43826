import { Download, FolderInput, Pencil, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { SpaceItem } from "../engine/spaces/types";
import { EraseButton } from "../erasure/EraseDialog";
import { HoldButton } from "../erasure/Holds";
import { useDrop } from "../files/useDrop";
import { Button, IconButton } from "../ui/Button";
import { Pager } from "../ui/Pager";
import { SelectionBar } from "../ui/SelectionBar";
import { Failure, Loading } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { plural } from "../ui/text";
import { toastFailure } from "../ui/toast";
import { AddButtons, DropHint } from "./Adding";
import { ItemName, type Place, SelectAll, Size, When, Who } from "./parts";
import { opens, type Space } from "./space";
import { type Commands, useCommands } from "./useCommands";
import { useDrag } from "./useDrag";
import { idOf, type Items, type Ordering, type Source, useItems } from "./useItems";

interface ListingProps {
  space: Space;
  source: Source;
  ordering: Ordering;
  /** Where what is added goes. */
  folder: Place;
  /** The folders in the breadcrumbs, which take what is dropped as the rows do. */
  trail: Place[];
  /** Whether the items are of more than one folder. */
  scattered: boolean;
  empty: ReactNode;
}

/** Files and folders, with all that can be done to them. */
export function Listing({
  space,
  source,
  ordering,
  folder,
  trail,
  scattered,
  empty,
}: ListingProps) {
  const items = useItems(space, source, ordering);
  const { query, selection } = items;
  const rows = query.error ? [] : (query.data?.items ?? []);
  const commands = useCommands(space, selection.clear);
  const places = [space, ...trail, ...rows.filter((row) => row.folder)];
  const placeOf = (id: string) => places.find((place) => place.id === id);
  const fileOf = (id: string) => rows.find((row) => row.id === id && !row.folder);
  const withSelection = (row: SpaceItem) => (selection.has(row) ? selection.chosen : [row]);

  const drag = useDrag(placeOf, commands.moveTo);
  const dropping = useDrop((dropped, target) => {
    if (document.querySelector("dialog[open]")) return;
    if (!space.edits) toastFailure(new Error("You cannot add files to this space."));
    else commands.drop(dropped, placeOf(target) ?? folder, fileOf(target));
  });
  const over = drag.over ?? (space.edits ? dropping : undefined);

  if (query.error) return <Failure error={query.error} retry={() => void query.refetch()} />;
  if (!query.data) return <Loading />;
  return (
    <>
      <SelectionBar
        selection={selection}
        summary={plural(items.total, "item")}
        otherwise={!scattered && <AddButtons space={space} folder={folder} commands={commands} />}
      >
        <SelectAll items={items} />
        <SelectionButtons space={space} chosen={selection.chosen} commands={commands} />
      </SelectionBar>
      <Table
        label="Files"
        rows={rows}
        rowKey={idOf}
        columns={columnsOf(space, items, commands, scattered)}
        empty={empty}
        picking={{
          selection,
          nameOf: ({ name }) => name,
          keys: space.edits
            ? { Delete: (row) => commands.remove(withSelection(row)), F2: commands.rename }
            : undefined,
        }}
        rowProps={(row) => ({
          "data-drop": row.id,
          "data-over": row.id === over || undefined,
          ...(space.edits && drag.sourceOf(() => withSelection(row))),
        })}
        footer={<Pager page={items.page} total={items.total} onPage={items.setPage} />}
      />
      {over !== undefined && (
        <DropHint
          moving={drag.over !== undefined}
          folder={placeOf(over) ?? folder}
          file={fileOf(over)}
        />
      )}
      {commands.dialog}
    </>
  );
}

function columnsOf(space: Space, { sortingBy }: Items, commands: Commands, scattered: boolean) {
  return [
    {
      heading: "Name",
      sorting: sortingBy("name"),
      cell: (item) => <ItemName space={space} item={item} scattered={scattered} />,
    },
    { heading: "Size", sorting: sortingBy("size"), cell: (item) => <Size item={item} /> },
    {
      heading: "Changed",
      sorting: sortingBy("changed"),
      cell: (item) => <When at={item.changed} />,
    },
    {
      heading: "By",
      sorting: sortingBy("changedBy"),
      cell: (item) => <Who space={space} name={item.changedBy} />,
    },
    {
      heading: "Actions",
      actions: true,
      cell: (item) => <RowButtons space={space} item={item} commands={commands} />,
    },
  ] satisfies Column<SpaceItem>[];
}

function RowButtons(props: { space: Space; item: SpaceItem; commands: Commands }) {
  const { space, item, commands } = props;
  const { name } = item;
  return (
    <>
      {space.edits && (
        <>
          <IconButton
            icon={Pencil}
            label={`Rename ${name}`}
            onClick={() => commands.rename(item)}
          />
          <IconButton
            icon={FolderInput}
            label={`Move ${name}`}
            onClick={() => commands.move([item])}
          />
          <IconButton
            icon={Trash2}
            label={`Delete ${name}`}
            onClick={() => commands.remove([item])}
          />
        </>
      )}
      {space.reads && (
        <IconButton
          icon={Download}
          label={`Download ${name}`}
          disabled={!opens(space, item)}
          onClick={() => commands.download([item])}
        />
      )}
    </>
  );
}

function SelectionButtons(props: { space: Space; chosen: SpaceItem[]; commands: Commands }) {
  const { space, chosen, commands } = props;
  const [only] = chosen.length === 1 && space.administers ? chosen : [];
  const name = `/${space.name}/${only?.path}`;
  return (
    <>
      {only && <HoldButton name={name} />}
      {only && <EraseButton start={{ name, recursive: only.folder }} />}
      {space.edits && (
        <>
          <Button icon={FolderInput} onClick={() => commands.move(chosen)}>
            Move
          </Button>
          <Button icon={Trash2} onClick={() => commands.remove(chosen)}>
            Delete
          </Button>
        </>
      )}
      {space.reads && (
        <Button icon={Download} variant="primary" onClick={() => commands.download(chosen)}>
          Download
        </Button>
      )}
    </>
  );
}
