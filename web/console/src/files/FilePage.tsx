import { Link, useParams } from "react-router";
import { all, type Api } from "../api/client";
import { useLoad } from "../api/queries";
import { DeviceNotice } from "../device/DeviceNotice";
import { useOnceEnrolled } from "../device/useDevice";
import { hasEnded } from "../engine/expiry";
import { latestVersion } from "../engine/lookups";
import type { FileInfo } from "../engine/stored";
import { useSession } from "../session/context";
import { addressOf } from "../shell/address";
import { Card, Page } from "../ui/Page";
import { Badges, Loaded, Notice } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { Time } from "../ui/Time";
import { FileActions } from "./FileActions";
import { Format } from "./Format";
import { Breadcrumbs, DownloadButton, Ended, Owner } from "./parts";
import { baseName, folderOf, sizeOf } from "./paths";
import { standingOf } from "./standing";

const VERSIONS: Column<FileInfo>[] = [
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
  { heading: "Size", cell: ({ size }) => sizeOf(size) },
  { heading: "Sealed to", cell: ({ policy }) => <Badges names={policy} /> },
  { heading: "Expires", cell: ({ expires }) => (expires ? <Time at={expires} /> : "Never") },
  {
    heading: "Actions",
    actions: true,
    cell: (file) => (
      <DownloadButton
        file={file}
        label={`Download version ${file.version}`}
        wanted="this version"
      />
    ),
  },
];

/** One stored file with the versions that the user may see. */
export function FilePage() {
  const { id = "" } = useParams();
  const { enabled, key } = useOnceEnrolled();
  const versions = useLoad(["versions", id, key], (api) => versionsOf(api, id), { enabled });
  const file = versions.data?.rows.at(-1);
  const superseded = versions.data?.superseded;
  return (
    <Page
      title={file ? baseName(file.name) : "File"}
      description={file && <Summary file={file} />}
      actions={file && !superseded && <FileActions file={file} />}
    >
      <Breadcrumbs folder={folderOf(file?.name ?? "")} />
      <DeviceNotice />
      {file && superseded && (
        <Notice tone="warning">
          Version {file.version} is not the latest. The latest is not sealed to you: ask its owner
          if you need it.
        </Notice>
      )}
      {file && !superseded && hasEnded(file) && <EndNotice file={file} />}
      <Loaded query={versions}>
        {({ rows }) => (
          <>
            {file && <Facts file={file} />}
            <Card title="Versions" description="Those that you may see, newest first.">
              <Table
                label="Versions"
                rows={rows.toReversed()}
                rowKey={(one) => `${one.originId}${one.version}`}
                columns={VERSIONS}
              />
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}

async function versionsOf(api: Api, id: string) {
  const rows = await all((after) =>
    api.gateway.GET("/api/v1/gateway/files/versions", { params: { query: { id, after } } }),
  );
  const last = rows.at(-1);
  const latest = last && (await latestVersion(api, last));
  // One may have been written between the two questions.
  if (latest && latest.version > last.version) rows.push(latest);
  return { rows, superseded: latest === undefined };
}

function EndNotice({ file }: { file: FileInfo }) {
  const { owner } = standingOf(useSession(), file);
  const byOwner = owner ? "You recalled this file" : "Its owner recalled this file";
  return (
    <Notice tone="warning">
      {file.recalledByAdministrator
        ? "An administrator recalled this file, so it opens for nobody until one lifts the recall."
        : `${file.recalled ? byOwner : "This file has expired"}, so it opens only for ${owner ? "you" : "its owner"}, who can share it again.`}
    </Notice>
  );
}

function Summary({ file }: { file: FileInfo }) {
  return (
    <>
      Version {file.version} · {sizeOf(file.size)} · <Time at={file.written} />
    </>
  );
}

function Facts({ file }: { file: FileInfo }) {
  const explain = (
    <Link className="button" to={addressOf("/explain", { file: file.id })}>
      Why can someone read this?
    </Link>
  );
  const { me, organisation } = useSession();
  const overseer = me.administrator || me.auditor;
  const past = file.originId === organisation.id && (overseer || file.ownerId === me.id) && (
    <Link className="button" to={`/history/${file.id}`}>
      Who had access
    </Link>
  );
  return (
    <Card
      title="Access"
      actions={
        <>
          {past}
          {overseer && explain}
        </>
      }
    >
      <dl className="facts">
        <dt>Owner</dt>
        <dd>
          <Owner file={file} />
        </dd>
        <dt>Sealed to</dt>
        <dd>
          <Badges names={file.policy} most={50} />{" "}
          <span className="muted">and the roles above</span>
        </dd>
        <dt>Expires</dt>
        <dd>{file.expires ? <Time at={file.expires} /> : "Never"}</dd>
        <dt>Format</dt>
        <dd>
          <Format file={file} />
        </dd>
      </dl>
    </Card>
  );
}
