import { LogIn, LogOut } from "lucide-react";
import { all, type Schemas } from "../api/client";
import { useLoad } from "../api/queries";
import { browserName } from "../device/browser-name";
import { Listing, Name } from "../members/Listing";
import { Button } from "../ui/Button";
import { FormDialog } from "../ui/Dialog";
import { Page } from "../ui/Page";
import { Badge, Empty } from "../ui/states";
import type { Column } from "../ui/Table";
import { quote } from "../ui/text";
import { Time } from "../ui/Time";
import { type ShowDialog, useDialog } from "../ui/useDialog";
import { useSession } from "./context";

type SignIn = Schemas["SignInInfo"];

export function MySignInsPage() {
  const { me } = useSession();
  const [dialog, show] = useDialog();
  const everywhere = () =>
    show((close) => <EverywhereDialog user={me.name} userId={me.id} onClose={close} />);
  return (
    <Page
      title="My sign-ins"
      description="Where you are signed in. End any that you have left behind or do not know."
      actions={
        <Button icon={LogOut} onClick={everywhere}>
          Sign out everywhere
        </Button>
      }
    >
      <SignIns user={me.name} show={show} />
      {dialog}
    </Page>
  );
}

export function SignInsPage() {
  const [dialog, show] = useDialog();
  return (
    <Page title="Sign-ins" description="Who is signed in where, whether or not on a device.">
      <SignIns show={show} />
      {dialog}
    </Page>
  );
}

/** One user's, or everyone's. */
function SignIns({ user, show }: { user?: string; show: ShowDialog }) {
  const { me } = useSession();
  const query = useLoad(["sign-ins", user], (api) =>
    all((after) =>
      api.authority.GET("/api/v1/authority/sign-ins", { params: { query: { user, after } } }),
    ),
  );
  const actions = (signIn: SignIn) =>
    (me.administrator || signIn.userId === me.id) && (
      <>
        <Button
          variant="quiet"
          onClick={() => show((close) => <EndDialog signIn={signIn} onClose={close} />)}
        >
          End
        </Button>
        {user === undefined && (
          <Button
            variant="quiet"
            onClick={() => show((close) => <EverywhereDialog {...signIn} onClose={close} />)}
          >
            Sign out everywhere
          </Button>
        )}
      </>
    );
  return (
    <Listing
      label="sign-ins"
      query={query}
      rowKey={(signIn) => signIn.id}
      texts={(signIn) => [signIn.user, placeOf(signIn)]}
      empty={<Empty icon={LogIn} title="Nobody is signed in" />}
      columns={[
        ...(user === undefined ? [USER] : []),
        ...COLUMNS,
        { heading: "Actions", actions: true, cell: actions },
      ]}
    />
  );
}

const USER: Column<SignIn> = { heading: "User", cell: ({ user }) => <Name>{user}</Name> };

const COLUMNS: Column<SignIn>[] = [
  {
    heading: "Where",
    cell: (signIn) => (
      <>
        <span className="row">
          <bdi>{placeOf(signIn)}</bdi>
          {signIn.current && <Badge tone="accent">This sign-in</Badge>}
        </span>
        {signIn.device === undefined && <small>No device has enrolled in it</small>}
      </>
    ),
  },
  { heading: "Since", cell: ({ started }) => <Time at={started} /> },
  { heading: "Last seen", cell: ({ lastSeen }) => <Time at={lastSeen} /> },
];

function placeOf({ device, client, agent }: SignIn): string {
  if (device !== undefined) return device;
  if (client === "roleseal-console") return agent ? browserName(agent) : "A browser";
  return client === "roleseal-cli" ? "The command line" : (client ?? "Another application");
}

function EndDialog({ signIn, onClose }: { signIn: SignIn; onClose: () => void }) {
  const { api, signOut } = useSession();
  const end = async () => {
    if (signIn.current) return signOut();
    const path = { id: signIn.id };
    await api.authority.DELETE("/api/v1/authority/sign-ins/{id}", { params: { path } });
    return `Ended the sign-in of ${quote(signIn.user)}.`;
  };
  return (
    <FormDialog title="End this sign-in?" submit="End" danger action={end} onClose={onClose}>
      <p>
        <bdi>{quote(signIn.user)}</bdi> is signed out of <bdi>{quote(placeOf(signIn))}</bdi> at
        once. {signIn.device !== undefined && STAYS}
      </p>
      {signIn.current && <ThisIsYou />}
    </FormDialog>
  );
}

function EverywhereDialog(props: { user: string; userId: string; onClose: () => void }) {
  const { api, me, signOutEverywhere } = useSession();
  const { user, userId, onClose } = props;
  const end = async () => {
    if (userId === me.id) return signOutEverywhere();
    await api.authority.POST("/api/v1/authority/sign-ins/endings", { body: { user: userId } });
    return `Signed ${quote(user)} out everywhere.`;
  };
  return (
    <FormDialog
      title={`Sign ${quote(user)} out everywhere?`}
      submit="Sign out everywhere"
      danger
      action={end}
      onClose={onClose}
    >
      <p>Every browser and command line of theirs is signed out at once. {STAYS}</p>
      {userId === me.id && <ThisIsYou />}
    </FormDialog>
  );
}

const STAYS = "A device stays enrolled for the next sign-in, so revoke one that is lost.";

function ThisIsYou() {
  return (
    <p>
      <strong>This is you.</strong> This browser is signed out too, and its transfers end.
    </p>
  );
}
