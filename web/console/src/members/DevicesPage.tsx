import { MonitorSmartphone } from "lucide-react";
import type { Schemas } from "../api/client";
import { useDevices } from "../api/queries";
import { ApproveDialog, RevokeDialog } from "../device/DeviceDialogs";
import { DeviceState } from "../device/DeviceState";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { Page } from "../ui/Page";
import { Empty } from "../ui/states";
import { Time } from "../ui/Time";
import { useDialog } from "../ui/useDialog";
import { Listing, Name } from "./Listing";

type Device = Schemas["DeviceInfo"];

export function DevicesPage() {
  const { me } = useSession();
  const [dialog, show] = useDialog();
  const actions = (device: Device) =>
    me.administrator &&
    device.state !== "REVOKED" && (
      <>
        {device.state === "PENDING" && (
          <Button
            variant="quiet"
            onClick={() => show((close) => <ApproveDialog onClose={close} />)}
          >
            Approve
          </Button>
        )}
        <Button
          variant="quiet"
          onClick={() => show((close) => <RevokeDialog device={device} onClose={close} />)}
        >
          Revoke
        </Button>
      </>
    );
  return (
    <Page title="Devices" description="Each browser and command-line profile has keys of its own.">
      <Listing
        label="devices"
        query={useDevices()}
        rowKey={(device) => device.id}
        texts={(device) => [device.user, device.name, device.fingerprint, device.state]}
        empty={
          <Empty icon={MonitorSmartphone} title="No device is enrolled">
            A browser enrols itself when its user first seals or opens a file.
          </Empty>
        }
        columns={[
          { heading: "User", cell: (device) => <Name>{device.user}</Name> },
          {
            heading: "Device",
            // A pending one's fingerprint must come from its user, so it is not here to be copied.
            cell: (device) => (
              <>
                <bdi>{device.name}</bdi>
                {device.state !== "PENDING" && (
                  <code className="muted clip">{device.fingerprint}</code>
                )}
              </>
            ),
          },
          { heading: "State", cell: (device) => <DeviceState state={device.state} /> },
          { heading: "Enrolled", cell: (device) => <Time at={device.enrolled} dayOnly /> },
          {
            heading: "Last used",
            cell: (device) =>
              device.lastUsed ? (
                <Time at={device.lastUsed} />
              ) : (
                <span className="muted">Never</span>
              ),
          },
          { heading: "Actions", actions: true, cell: actions },
        ]}
      />
      {dialog}
    </Page>
  );
}
