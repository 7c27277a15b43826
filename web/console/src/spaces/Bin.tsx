import { ArchiveRestore, Trash2 } from "lucide-react";
import { useState } from "react";
import { failedAs } from "../crypto/failure";
import type { SpaceItem } from "../engine/spaces/types";
import { Button, IconButton } from "../ui/Button";
import { Pager } from "../ui/Pager";
import { SelectionBar } from "../ui/SelectionBar";
import { Empty, Loaded } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { plural } from "../ui/text";
import { toastFailure } from "../ui/toast";
import { useAction } from "../ui/useAction";
import { useDialog } from "../ui/useDialog";
import { PurgeDialog, RestoreDialog } from "./BinDialogs";
import { describe, ItemName, SelectAll, Size, When, Who } from "./parts";
import { type Space, useSpaceWork } from "./space";
import { UsageLine } from "./Usage";
import { idOf, LATEST_FIRST, type Source, useItems } from "./useItems";

const EMPTY = (
  <Empty icon={Trash2} title="The bin is empty">
    What is deleted in this space waits here for a while, and any editor can restore it.
  </Empty>
);

export function Bin({ space }: { space: Space }) {
  const source: Source = { key: ["bin"], load: (spaces, view) => spaces.bin(space, view) };
  const items = useItems(space, source, useState(LATEST_FIRST));
  const { selection, sortingBy } = items;
  const { dialog, restore, purge } = useBinCommands(space, selection.clear);
  const columns: Column<SpaceItem>[] = [
    {
      heading: "Name",
      sorting: sortingBy("name"),
      cell: (item) => <ItemName space={space} item={item} scattered />,
    },
    { heading: "Size", sorting: sortingBy("size"), cell: (item) => <Size item={item} /> },
    {
      heading: "Deleted",
      sorting: sortingBy("changed"),
      cell: (item) => <When at={item.changed} />,
    },
    {
      heading: "By",
      sorting: sortingBy("changedBy"),
      cell: (item) => <Who space={space} name={item.changedBy} />,
    },
    {
      heading: "Kept until",
      cell: ({ keptUntil }) => keptUntil && <When at={keptUntil} dayOnly />,
    },
    {
      heading: "Actions",
      actions: true,
      cell: (item) => (
        <>
          {space.edits && (
            <IconButton
              icon={ArchiveRestore}
              label={`Restore ${item.name}`}
              onClick={() => restore([item])}
            />
          )}
          {space.manages && (
            <IconButton
              icon={Trash2}
              label={`Delete ${item.name} for good`}
              onClick={() => purge([item])}
            />
          )}
        </>
      ),
    },
  ];
  return (
    <>
      <Loaded query={items.query}>
        {({ items: rows, total }) => (
          <>
            <SelectionBar selection={selection} summary={plural(total, "item")}>
              <SelectAll items={items} />
              {space.manages && (
                <Button icon={Trash2} onClick={() => purge(selection.chosen)}>
                  Delete for good
                </Button>
              )}
              {space.edits && (
                <Button
                  icon={ArchiveRestore}
                  variant="primary"
                  onClick={() => restore(selection.chosen)}
                >
                  Restore
                </Button>
              )}
            </SelectionBar>
            <Table
              label="Bin"
              rows={rows}
              rowKey={idOf}
              columns={columns}
              empty={EMPTY}
              picking={{ selection, nameOf: ({ name }) => name }}
              footer={<Pager page={items.page} total={total} onPage={items.setPage} />}
            />
          </>
        )}
      </Loaded>
      <UsageLine space={space} />
      {dialog}
    </>
  );
}

function useBinCommands(space: Space, onGone: () => void) {
  const work = useSpaceWork();
  const [dialog, show] = useDialog();
  const restoring = useAction(async (items: SpaceItem[]) => {
    await work((spaces) => spaces.restore(space, items)).finally(onGone);
    return `Restored ${describe(items)}.`;
  });
  const restore = (items: SpaceItem[]) =>
    restoring.mutate(items, {
      onError: (error) => {
        if (!failedAs(error, "conflict")) toastFailure(error);
        else
          show((close) => (
            <RestoreDialog space={space} items={items} why={error} onClose={close} />
          ));
      },
    });
  const purge = (items: SpaceItem[]) =>
    show((close) => <PurgeDialog space={space} items={items} onGone={onGone} onClose={close} />);
  return { dialog, restore, purge };
}
