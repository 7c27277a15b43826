import { History, Pencil, ShieldCheck } from "lucide-react";
import { useState } from "react";
import { all, type Schemas } from "../api/client";
import { useLoad } from "../api/queries";
import { useSession } from "../session/context";
import { Button, IconButton } from "../ui/Button";
import { Page } from "../ui/Page";
import { Badge, Loaded, Loading } from "../ui/states";
import { type Column, Table } from "../ui/Table";
import { Time } from "../ui/Time";
import { ApproveDialog, ForgetDialog, RenameDeviceDialog, RevokeDialog } from "./DeviceDialogs";
import { DeviceNotice } from "./DeviceNotice";
import { DeviceState } from "./DeviceState";
import { useThisDevice } from "./useDevice";

type DeviceInfo = Schemas["DeviceInfo"];

export function MyDevicesPage() {
  const { me } = useSession();
  const own = useThisDevice();
  const [approving, setApproving] = useState(false);
  const devices = useLoad(
    ["my devices", own.data?.id, own.data?.state, own.data?.enrolled],
    (api) =>
      all((after) =>
        api.authority.GET("/api/v1/authority/devices", {
          params: { query: { user: me.administrator || me.auditor ? me.name : undefined, after } },
        }),
      ),
    { enabled: own.isFetched },
  );
  const mayApprove = me.administrator || own.data?.state === "ACTIVE";
  const rank = (device: DeviceInfo) =>
    device.id === own.data?.id ? 0 : ["LAPSED", "REVOKED"].includes(device.state) ? 2 : 1;
  return (
    <Page
      title="My devices"
      description="Each browser and command line that you use has keys of its own. Revoke any that you have lost or do not know."
      actions={
        mayApprove && (
          <Button icon={ShieldCheck} onClick={() => setApproving(true)}>
            Approve a device
          </Button>
        )
      }
    >
      <DeviceNotice />
      {own.isFetched ? (
        <Loaded query={devices}>
          {(rows) => (
            <Table
              label="My devices"
              rows={rows.toSorted((a, b) => rank(a) - rank(b))}
              rowKey={(device) => device.id}
              columns={columns(own.data?.id)}
            />
          )}
        </Loaded>
      ) : (
        <Loading />
      )}
      {approving && <ApproveDialog onClose={() => setApproving(false)} />}
    </Page>
  );
}

function columns(ownId: string | undefined): Column<DeviceInfo>[] {
  return [
    {
      heading: "Device",
      cell: (device) => <Name device={device} own={device.id === ownId} />,
    },
    { heading: "State", cell: ({ state }) => <DeviceState state={state} /> },
    { heading: "Enrolled", cell: ({ enrolled }) => <Time at={enrolled} dayOnly /> },
    {
      heading: "Last used",
      cell: ({ lastUsed }) =>
        lastUsed ? <Time at={lastUsed} /> : <span className="muted">Not yet</span>,
    },
    {
      heading: "Actions",
      actions: true,
      cell: (device) =>
        device.state !== "REVOKED" && <Actions device={device} own={device.id === ownId} />,
    },
  ];
}

function Name({ device, own }: { device: DeviceInfo; own: boolean }) {
  // Shown here, a stranger's fingerprint would invite approving a device that the user has never seen.
  const hidden = device.state === "PENDING" && !own;
  return (
    <>
      <span className="row">
        <strong>
          <bdi>{device.name}</bdi>
        </strong>
        {own && <Badge tone="accent">This browser</Badge>}
      </span>
      {hidden ? (
        <small>Its fingerprint is on its own screen</small>
      ) : (
        <code className="muted">{device.fingerprint}</code>
      )}
    </>
  );
}

function Actions({ device, own }: { device: DeviceInfo; own: boolean }) {
  const [dialog, setDialog] = useState<"forget" | "rename" | "revoke">();
  const close = () => setDialog(undefined);
  return (
    <>
      {own && (
        <IconButton
          icon={History}
          label="Forget seen versions"
          onClick={() => setDialog("forget")}
        />
      )}
      {own && (
        <IconButton icon={Pencil} label="Rename this browser" onClick={() => setDialog("rename")} />
      )}
      <Button
        variant="quiet"
        aria-label={`Revoke ${device.name}`}
        onClick={() => setDialog("revoke")}
      >
        Revoke
      </Button>
      {dialog === "forget" && <ForgetDialog onClose={close} />}
      {dialog === "rename" && <RenameDeviceDialog device={device} onClose={close} />}
      {dialog === "revoke" && <RevokeDialog device={device} onClose={close} />}
    </>
  );
}
