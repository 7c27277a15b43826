import { body } from "../api/client";
import { useLoad } from "../api/queries";
import { useSession } from "../session/context";
import { Button } from "../ui/Button";
import { Notice } from "../ui/states";
import { plural } from "../ui/text";
import type { ShowDialog } from "../ui/useDialog";
import { JoinDialog } from "./JoinDialog";

/** Tells of a mass disappearance from Keycloak or, if `always`, of any absence. */
export function AbsenceNotice({ show, always }: { show: ShowDialog; always?: boolean }) {
  const { me } = useSession();
  const { data } = useLoad(["absences"], (api) =>
    body(api.authority.GET("/api/v1/authority/absences")),
  );
  if (!data || !(data.mass || (always && data.users + data.groups > 0))) return null;
  const review = (
    <Button onClick={() => show((close) => <JoinDialog onClose={close} />)}>See who is back</Button>
  );
  return (
    <Notice tone={data.mass ? "warning" : "accent"} action={me.administrator && review}>
      Keycloak lacks {data.users.toLocaleString()} of {plural(data.known, "user")}
      {data.groups > 0 && ` and ${plural(data.groups, "mapped group")}`}. The absent are suspended,
      and keep what they had for a time.
      {data.newlyDisabled > 0 &&
        ` It has disabled ${plural(data.newlyDisabled, "user")} within a day.`}
      {data.mass && " So many suggest a fault there, such as in an LDAP filter."}
    </Notice>
  );
}
