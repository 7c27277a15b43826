import { ArchiveRestore, File, Trash2 } from "lucide-react";
import { useState } from "react";
import { body, type Schemas } from "../api/client";
import { useListing, useLoad } from "../api/queries";
import type { FileInfo } from "../engine/stored";
import { useSession } from "../session/context";
import { Button, IconButton } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { Page } from "../ui/Page";
import { SelectionBar } from "../ui/SelectionBar";
import { Empty, Loaded } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { plural, quote } from "../ui/text";
import { Time } from "../ui/Time";
import { toastFailure } from "../ui/toast";
import { useAction } from "../ui/useAction";
import { useSelection } from "../ui/useSelection";
import { restore } from "./bin";
import { Ended, FileTabs, Owner } from "./parts";
import { sizeOf } from "./paths";
import { restoreAll } from "./runs";
import { standingOf } from "./standing";

type BinnedFile = Schemas["BinnedFile"];

const COLUMNS: Column<BinnedFile>[] = [
  {
    heading: "Name",
    cell: ({ file }) => (
      <div className="entry">
        <File aria-hidden />
        <strong>
          <bdi>{file.name}</bdi>
        </strong>
        <Ended file={file} />
      </div>
    ),
  },
  { heading: "Owner", cell: ({ file }) => <Owner file={file} /> },
  { heading: "Size", cell: ({ file }) => sizeOf(file.size) },
  { heading: "Deleted", cell: ({ removed }) => <Time at={removed} /> },
  { heading: "Kept until", cell: ({ keptUntil }) => <Time at={keptUntil} dayOnly /> },
  { heading: "Actions", actions: true, cell: ({ file }) => <Actions file={file} /> },
];

export function BinPage() {
  const bin = useListing("bin", (api, page) => api.gateway.GET("/api/v1/gateway/bin", page));
  const { administrator } = useSession().me;
  const empty = (
    <Empty icon={Trash2} title={administrator ? "Every bin is empty" : "Your bin is empty"}>
      Files that you delete wait here for a while, and can be restored.
    </Empty>
  );
  return (
    <Page title="Files" description={<Usage />}>
      <FileTabs />
      {administrator && <p className="muted">As an administrator, you see everyone’s bins here.</p>}
      <Loaded query={bin}>{(rows) => (rows.length === 0 ? empty : <Binned rows={rows} />)}</Loaded>
    </Page>
  );
}

const idOf = ({ file }: BinnedFile) => file.id;

/** Equal for the files that were deleted as one folder. */
const removalOf = ({ file, removal }: BinnedFile) => removal && `${file.ownerId} ${removal.number}`;

function Binned({ rows }: { rows: BinnedFile[] }) {
  const session = useSession();
  const selection = useSelection(rows, idOf, true);
  const removals = new Set(selection.chosen.map(removalOf));
  const rest = rows.filter(
    (row) => row.removal && removals.has(removalOf(row)) && !selection.has(row),
  );
  const restoreChosen = () => {
    restoreAll(
      session,
      selection.chosen.map(({ file }) => file),
    );
    selection.clear();
  };
  return (
    <>
      <SelectionBar selection={selection} summary={plural(rows.length, "file")}>
        {rest.length > 0 && (
          <Button variant="quiet" onClick={() => selection.set(rest, true)}>
            Select the whole folder
          </Button>
        )}
        <Button icon={ArchiveRestore} variant="primary" onClick={restoreChosen}>
          Restore
        </Button>
      </SelectionBar>
      <Table
        label="Bin"
        rows={rows}
        rowKey={idOf}
        columns={COLUMNS}
        picking={{ selection, nameOf: ({ file }) => file.name }}
      />
    </>
  );
}

function Usage() {
  const { data } = useLoad(["usage"], (api) => body(api.gateway.GET("/api/v1/gateway/usage")));
  if (!data) return "Deleted files can be restored for a while.";
  const quota = data.quota === undefined ? "" : ` of your ${sizeOf(data.quota)}`;
  return `You use ${sizeOf(data.stored + data.binned + data.uploading)}${quota}, with ${sizeOf(data.binned)} in your bin.`;
}

function Actions({ file }: { file: FileInfo }) {
  const session = useSession();
  const { api } = session;
  const [purging, setPurging] = useState(false);
  const params = { path: { id: file.id } };
  const restoring = useAction(async () => {
    await restore(api, file);
    return `Restored ${quote(file.name)}.`;
  });
  const purge = async () => {
    await api.gateway.DELETE("/api/v1/gateway/bin/{id}", { params });
    return `Deleted ${quote(file.name)} for good.`;
  };
  return (
    <>
      <Button
        variant="quiet"
        icon={ArchiveRestore}
        aria-label={`Restore ${file.name}`}
        busy={restoring.isPending}
        onClick={() => restoring.mutate(undefined, { onError: toastFailure })}
      >
        Restore
      </Button>
      <IconButton
        icon={Trash2}
        label={`Delete ${file.name} for good`}
        onClick={() => setPurging(true)}
      />
      {purging && (
        <FormDialog
          title={`Delete ${quote(file.name)} for good?`}
          submit="Delete for good"
          danger
          action={purge}
          onClose={() => setPurging(false)}
        >
          <p>
            Every version is deleted from{" "}
            {standingOf(session, file).owner ? (
              "your bin"
            ) : (
              <>
                the bin of <bdi>{file.owner}</bdi>
              </>
            )}{" "}
            and from the store. This cannot be undone.
          </p>
          {!file.recalled && (
            <p className="muted">
              Sealed copies that were saved still open. To stop those, restore it and recall it
              first.
            </p>
          )}
        </FormDialog>
      )}
    </>
  );
}
