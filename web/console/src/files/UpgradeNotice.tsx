import { body } from "../api/client";
import { useLoad } from "../api/queries";
import { useOnceEnrolled } from "../device/useDevice";
import { useSession } from "../session/context";
import { upgrade } from "../transfers/jobs";
import { useTransfers } from "../transfers/list";
import { Button } from "../ui/Button";
import { Notice } from "../ui/states";
import { plural } from "../ui/text";

/** Shows only while an upgrade would improve some of the user's own files. */
export function UpgradeNotice() {
  const session = useSession();
  const { enabled } = useOnceEnrolled();
  const busy = useTransfers().some(({ outcome }) => outcome === undefined);
  const { data } = useLoad(
    ["upgrades"],
    async ({ authority, gateway }) => {
      const known = await body(authority.GET("/api/v1/authority/status/exposed-generation"));
      const query = { exposedGeneration: String(known.exposedGeneration) };
      return body(gateway.GET("/api/v1/gateway/upgrades/counts", { params: { query } }));
    },
    { enabled },
  );
  if (!data?.dueWithRekey) return null;
  const actions = (
    <div className="row">
      {data.due > 0 && (
        <Button disabled={busy} onClick={() => upgrade(session, false)}>
          New headers only
        </Button>
      )}
      <Button variant="primary" disabled={busy} onClick={() => upgrade(session, true)}>
        Upgrade and seal anew
      </Button>
    </div>
  );
  // Beside the text, two buttons would leave it no room on a phone.
  return (
    <Notice>
      <div className="stack tight">
        <p>
          Your files have {plural(data.dueWithRekey, "version that is", "versions that are")} not
          post-quantum. An upgrade changes nobody&apos;s access. Sealing anew sends all content
          through this browser, and only then does a copy of an old header open nothing that is
          stored.
        </p>
        {actions}
      </div>
    </Notice>
  );
}
