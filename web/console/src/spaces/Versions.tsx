import { Download, Eraser } from "lucide-react";
import type { SpaceItem } from "../engine/spaces/types";
import type { FileInfo } from "../engine/stored";
import { Ended } from "../files/parts";
import { sizeOf } from "../files/paths";
import { useSession } from "../session/context";
import { IconButton } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { Card } from "../ui/Page";
import { Loaded } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { plural, quote } from "../ui/text";
import { Time } from "../ui/Time";
import { useDialog } from "../ui/useDialog";
import { downloadFile } from "./jobs";
import { Who } from "./parts";
import { opens, type Space, useInSpace, useSpaceWork } from "./space";

interface VersionsProps {
  space: Space;
  item: SpaceItem;
}

export function Versions({ space, item }: VersionsProps) {
  const session = useSession();
  const [dialog, show] = useDialog();
  const query = useInSpace(space, ["versions", item.id], (spaces) =>
    spaces.versions(space, item.id),
  );
  const oldest = query.data?.[0]?.version;
  const prune = (before: number) =>
    show((close) => <PruneDialog space={space} item={item} before={before} onClose={close} />);
  const columns: Column<FileInfo>[] = [
    {
      heading: "Version",
      cell: (file) => (
        <span className="row">
          <strong>Version {file.version}</strong>
          <Ended file={file} />
        </span>
      ),
    },
    { heading: "Written", cell: ({ written }) => <Time at={written} /> },
    { heading: "By", cell: (file) => <Who space={space} name={file.space?.writer ?? ""} /> },
    { heading: "Size", cell: ({ size }) => sizeOf(size) },
    {
      heading: "Actions",
      actions: true,
      cell: ({ version, recalled }) => (
        <>
          {space.manages && version !== oldest && (
            <IconButton
              icon={Eraser}
              label={`Delete the versions before ${version}`}
              onClick={() => prune(version)}
            />
          )}
          {space.reads && (
            <IconButton
              icon={Download}
              label={`Download version ${version}`}
              disabled={!opens(space, { recalled })}
              onClick={() => downloadFile(session, space, item, version)}
            />
          )}
        </>
      ),
    },
  ];
  return (
    <Card title="Versions" description="Newest first.">
      <Loaded query={query}>
        {(versions) => (
          <Table
            label="Versions"
            rows={versions.toReversed()}
            rowKey={({ version }) => String(version)}
            columns={columns}
          />
        )}
      </Loaded>
      {dialog}
    </Card>
  );
}

function PruneDialog(props: VersionsProps & { before: number; onClose: () => void }) {
  const { space, item, before, onClose } = props;
  const work = useSpaceWork();
  const prune = async () => {
    const count = await work((spaces) => spaces.prune(space, item.id, before));
    return `Deleted ${plural(count, "version")} for good.`;
  };
  return (
    <FormDialog
      title={`Delete the versions of ${quote(item.name)} before ${before}?`}
      submit="Delete for good"
      danger
      action={prune}
      onClose={onClose}
    >
      <p>Version {before} and any later ones stay. This frees room, and cannot be undone.</p>
    </FormDialog>
  );
}
