import { File, Folder, Share2, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "react-router";
import type { FileInfo } from "../engine/stored";
import { useSession } from "../session/context";
import { IconButton } from "../ui/Button";
import { Badges } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { Time } from "../ui/Time";
import { useSelection } from "../ui/useSelection";
import { DeleteDialog } from "./FileDialogs";
import { DownloadButton, Ended, Owner } from "./parts";
import { baseName, fileAddress, folderAddress, folderOf, sizeOf } from "./paths";
import { keyOf, type Picked, wholeNameOf } from "./picked";
import { SeveralBar } from "./SeveralBar";
import { ShareDialog } from "./ShareDialog";
import { standingOf } from "./standing";

interface FileTableProps {
  entries: Picked[];
  /** Whether to say where each file lies, as they are not all in one folder. */
  scattered: boolean;
  empty: ReactNode;
  onMore?: () => void;
}

export function FileTable({ entries, scattered, empty, onMore }: FileTableProps) {
  const ofFile = (cell: (file: FileInfo) => ReactNode) => (entry: Picked) =>
    typeof entry === "string" ? null : cell(entry);
  const columns: Column<Picked>[] = [
    { heading: "Name", cell: (entry) => <Name entry={entry} scattered={scattered} /> },
    { heading: "Sealed to", cell: ofFile(({ policy }) => <Badges names={policy} most={2} />) },
    { heading: "Owner", cell: ofFile((file) => <Owner file={file} />) },
    { heading: "Size", cell: ofFile(({ size }) => <span className="clip">{sizeOf(size)}</span>) },
    { heading: "Written", cell: ofFile(({ written }) => <Time at={written} dayOnly />) },
    { heading: "Actions", actions: true, cell: ofFile((file) => <Actions file={file} />) },
  ];
  const selection = useSelection(entries, keyOf, true);
  return (
    <>
      {entries.length > 0 && <SeveralBar selection={selection} />}
      <Table
        label="Files"
        rows={entries}
        rowKey={keyOf}
        columns={columns}
        empty={empty}
        onMore={onMore}
        picking={{ selection, nameOf: (entry) => baseName(wholeNameOf(entry)) }}
      />
    </>
  );
}

function Name({ entry, scattered }: { entry: Picked; scattered: boolean }) {
  if (typeof entry === "string") {
    return (
      <div className="entry accent">
        <Folder aria-hidden />
        <Link to={folderAddress(entry)}>
          <span className="unseen">Folder </span>
          <bdi>{baseName(entry)}</bdi>
        </Link>
      </div>
    );
  }
  return (
    <div className="entry">
      <File aria-hidden />
      <div>
        <Link to={fileAddress(entry)}>
          <bdi>{baseName(entry.name)}</bdi>
        </Link>
        {scattered && (
          <small>
            <bdi>{folderOf(entry.name)}</bdi>
          </small>
        )}
      </div>
      <Ended file={entry} />
    </div>
  );
}

function Actions({ file }: { file: FileInfo }) {
  const { owner, manager, opens } = standingOf(useSession(), file);
  const [dialog, setDialog] = useState<"share" | "delete">();
  const close = () => setDialog(undefined);
  const name = baseName(file.name);
  return (
    <>
      {manager && (
        <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => setDialog("delete")} />
      )}
      {owner && (
        <IconButton
          icon={Share2}
          label={`Share ${name} again`}
          disabled={!opens}
          onClick={() => setDialog("share")}
        />
      )}
      <DownloadButton file={file} label={`Download ${name}`} />
      {dialog === "share" && <ShareDialog file={file} onClose={close} />}
      {dialog === "delete" && <DeleteDialog file={file} onClose={close} />}
    </>
  );
}
