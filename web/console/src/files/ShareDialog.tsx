import { useState } from "react";
import { useLoad } from "../api/queries";
import { useEngine } from "../device/useDevice";
import { hasEnded } from "../engine/expiry";
import type { FileInfo } from "../engine/stored";
import { useSession } from "../session/context";
import { rekey } from "../transfers/jobs";
import { FormDialog } from "../ui/Dialog";
import { Checkbox } from "../ui/fields";
import { Loaded, Notice } from "../ui/states";
import { plural, quote } from "../ui/text";
import { AccessFields, useChoices } from "./AccessFields";
import { accessOf, type Draft, draftOf, isReady } from "./draft";
import { baseName } from "./paths";
import { labelsOf } from "./role-choice";

/** It starts from the roles that the owner signed, since a listing is only the gateway's word. */
export function ShareDialog({ file, onClose }: { file: FileInfo; onClose: () => void }) {
  const session = useSession();
  const engine = useEngine();
  const choices = useChoices();
  const signed = useLoad(["access", file], async () => (await engine()).accessTo(file), {
    // Each time that it is loaded, the audit trail records an open.
    staleTime: "static",
    gcTime: 0,
  });
  const [edited, setEdited] = useState<Draft>();
  const [newKey, setNewKey] = useState(false);
  const before = draftOf(signed.data, session.settings.timeZone);
  const draft = edited ?? before;
  const lost = choices.data
    ? Object.values(before.policy).flat().length - labelsOf(choices.data, before.policy).length
    : 0;
  const share = async () => {
    if (!choices.data) return undefined;
    const { policy, expires } = accessOf(choices.data, draft);
    const sharing = {
      policy,
      expires: draft.expiry === before.expiry ? ("kept" as const) : expires,
    };
    if (newKey) {
      rekey(session, file, sharing);
      return undefined;
    }
    await (await engine()).share(file, sharing);
    return `Shared ${quote(baseName(file.name))} again.`;
  };
  return (
    <FormDialog
      title={`Share ${quote(baseName(file.name))} again`}
      submit="Share again"
      ready={isReady(choices.data, draft)}
      action={share}
      onClose={onClose}
    >
      <p className="muted">
        These roles replace those of every version, and sealed copies that were saved stop opening.
        Nothing takes back what a reader has opened already.
      </p>
      {hasEnded(file) && (
        <Notice tone="warning">
          {file.recalled ? "You recalled it" : "It has expired"}. Sharing it again opens it to the
          roles below.
        </Notice>
      )}
      {lost > 0 && (
        <Notice tone="warning">
          It will lose {plural(lost, "role")} to which nothing can be sealed now.
        </Notice>
      )}
      <Loaded query={signed}>
        {() => (
          <Loaded query={choices}>
            {(loaded) => <AccessFields choices={loaded} draft={draft} onChange={setEdited} />}
          </Loaded>
        )}
      </Loaded>
      <Checkbox
        label="Also change its key"
        hint="Slower: all of it is sealed anew, so a key that a former reader kept opens nothing in the store."
        checked={newKey}
        onChange={setNewKey}
      />
    </FormDialog>
  );
}
