import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import type { Schemas } from "../api/client";
import { parseFingerprint } from "../crypto/fingerprint";
import { accountOf } from "../engine/remote";
import { useSession } from "../session/context";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { quote } from "../ui/text";
import { deviceRecordOf } from "./account";
import { forgetLastSeen } from "./last-seen";
import { change, read } from "./storage";
import { useEngine } from "./useDevice";

type DeviceInfo = Schemas["DeviceInfo"];

/** This browser signs the approval, so that no password alone approves a device. */
export function ApproveDialog({ onClose }: { onClose: () => void }) {
  const engine = useEngine();
  const [fingerprint, setFingerprint] = useState("");
  const approve = async () => {
    const device = parseFingerprint(fingerprint);
    const approved = await (await engine()).approve(device);
    return `Approved ${quote(approved.name)} of ${quote(approved.user)}.`;
  };
  return (
    <FormDialog title="Approve a device" submit="Approve" action={approve} onClose={onClose}>
      <p>
        The device will open everything that its user's roles read. Take the fingerprint from the
        new device's own screen, never from a list or a message.
      </p>
      <TextField
        label="Fingerprint"
        placeholder="0000-0000-0000-0000-0000"
        spellCheck={false}
        required
        value={fingerprint}
        onChange={setFingerprint}
      />
    </FormDialog>
  );
}

export function RevokeDialog({ device, onClose }: { device: DeviceInfo; onClose: () => void }) {
  const session = useSession();
  const record = deviceRecordOf(accountOf(session));
  // Read from the store, since asking the worker would make a device of this browser.
  const { data: isThis, isFetched } = useQuery({
    queryKey: ["is this browser", device.id],
    queryFn: async () => (await read<{ id: string }>(record))?.id === device.id,
  });
  const revoke = async () => {
    await session.api.authority.POST("/api/v1/authority/devices/revocations", {
      body: { device: device.id },
    });
    if (isThis) {
      await change(record, () => undefined);
      return session.signOut();
    }
    return `Revoked ${quote(device.name)}.`;
  };
  return (
    <FormDialog
      title={isThis ? "Revoke this browser?" : `Revoke ${quote(device.name)}?`}
      ready={isFetched}
      submit="Revoke"
      danger
      action={revoke}
      onClose={onClose}
    >
      {device.userId === session.me.id ? (
        <p>
          <strong>This is you:</strong>{" "}
          {isThis
            ? "it is this browser, which you are using now."
            : "it is another of your devices."}
        </p>
      ) : (
        <p>
          It belongs to <bdi>{quote(device.user)}</bdi>.
        </p>
      )}
      <p>
        It will open and store nothing from now on, and is signed out. Files that it wrote still
        open. This cannot be undone.
      </p>
      <p className="muted">
        Fingerprint <code>{device.fingerprint}</code>
      </p>
    </FormDialog>
  );
}

export function ForgetDialog({ onClose }: { onClose: () => void }) {
  const engine = useEngine();
  const forget = async () => {
    await forgetLastSeen();
    await (await engine()).spaces.close();
    return "This browser will take what the gateway has now.";
  };
  return (
    <FormDialog title="Forget seen versions?" submit="Forget" action={forget} onClose={onClose}>
      <p>
        This browser remembers the latest version of each file that it has written or opened, and
        refuses an older one in its place. Forget them if files have rightly gone back, as after a
        restore from a backup.
      </p>
    </FormDialog>
  );
}

export function RenameDeviceDialog({
  device,
  onClose,
}: {
  device: DeviceInfo;
  onClose: () => void;
}) {
  const engine = useEngine();
  const [name, setName] = useState(device.name);
  return (
    <FormDialog
      title="Rename this browser"
      submit="Rename"
      action={async () => (await engine()).enrolAgain(name)}
      onClose={onClose}
    >
      <TextField label="Name" required value={name} onChange={setName} />
    </FormDialog>
  );
}
