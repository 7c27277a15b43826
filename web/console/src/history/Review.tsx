import { ClipboardCheck, Users } from "lucide-react";
import { useState } from "react";
import { body, type Schemas } from "../api/client";
import { useLoad, useRoles } from "../api/queries";
import { Listing, Name } from "../members/Listing";
import { Yourself } from "../members/Yourself";
import { useSession } from "../session/context";
import { useRights } from "../session/rights";
import { Button } from "../ui/Button";
import { Combobox } from "../ui/Combobox";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { Badge, Empty, Notice } from "../ui/states";
import { bestFirst, quote } from "../ui/text";
import { Time } from "../ui/Time";
import { Until } from "../ui/Until";
import { useDialog } from "../ui/useDialog";
import { useParam } from "../ui/useParam";

type Member = Schemas["ReviewedMember"];
type Reviewed = { role: string } | { spaceId: string };

/** Chooses one of the roles that the user may review. */
export function RoleReview() {
  const { overseer, manages } = useRights();
  const [role, setRole] = useParam("role");
  const [text, setText] = useState("");
  const names = (useRoles().data ?? [])
    .filter(({ name, retired }) => !retired && (overseer || manages(name)))
    .map(({ name }) => name);
  return (
    <>
      <Combobox
        label="Role to review"
        placeholder="Type to find a role"
        text={role || text}
        onText={(typed) => {
          setText(typed);
          setRole("");
        }}
        onPick={setRole}
        options={bestFirst(names, text, (name) => name).map((value) => ({ value }))}
        none="You review no role of that name."
      />
      {role === "" ? (
        <Empty icon={ClipboardCheck} title="Choose a role">
          You then confirm or remove each of its holders, on the record.
        </Empty>
      ) : (
        <Review key={role} of={{ role }} decides={manages(role)} />
      )}
    </>
  );
}

/** The members of a role or a space, with when each was last confirmed. */
export function Review({ of, decides }: { of: Reviewed; decides: boolean }) {
  const { me } = useSession();
  const [dialog, show] = useDialog();
  const review = useLoad(
    ["review", of],
    (api) => body(api.authority.GET("/api/v1/authority/reviews", { params: { query: of } })),
    { staleTime: 0 },
  );
  const button = (member: Member, removes: boolean) => (
    <Button
      variant="quiet"
      aria-label={`${removes ? "Remove" : "Confirm"} ${member.user}`}
      onClick={() =>
        show((close) => <Decision of={of} member={member} removes={removes} onClose={close} />)
      }
    >
      {removes ? "Remove" : "Confirm"}
    </Button>
  );
  const actions = (member: Member) =>
    decides && (
      <>
        {member.userId !== me.id && button(member, false)}
        {member.removable && button(member, true)}
      </>
    );
  return (
    <>
      <Listing
        label="members"
        query={{ ...review, data: review.data?.members }}
        rowKey={({ userId }) => userId}
        texts={({ user, ways }) => [user, ...ways]}
        empty={<Empty icon={Users} title="It has no members" />}
        columns={[
          {
            heading: "Person",
            cell: ({ user, disabled }) => (
              <>
                <Name>{user}</Name> {disabled && <Badge tone="warning">Disabled</Badge>}
              </>
            ),
          },
          { heading: "Ways in", cell: (member) => <Ways member={member} /> },
          { heading: "Until", cell: ({ until }) => <Until at={until} /> },
          { heading: "Last confirmed", cell: (member) => <Confirmed member={member} /> },
          { heading: "Actions", actions: true, cell: actions },
        ]}
      />
      {review.data?.others.map((sentence) => (
        <Notice key={sentence}>{sentence}</Notice>
      ))}
      {dialog}
    </>
  );
}

function Ways({ member }: { member: Member }) {
  return member.ways.map((way) => (
    <bdi key={way} className="block">
      {way}
    </bdi>
  ));
}

function Confirmed({ member: { confirmed } }: { member: Member }) {
  if (!confirmed) return <Badge tone="warning">Never</Badge>;
  return (
    <>
      <Time at={confirmed.time} /> by <Name>{confirmed.by}</Name>{" "}
      {confirmed.changedSince && <Badge tone="warning">Changed since</Badge>}
    </>
  );
}

function Decision(props: { of: Reviewed; member: Member; removes: boolean; onClose: () => void }) {
  const { of, member, removes, onClose } = props;
  const { api } = useSession();
  const [note, setNote] = useState("");
  const decide = async () => {
    await api.authority.POST(
      `/api/v1/authority/reviews/${removes ? "removals" : "confirmations"}`,
      {
        body: { ...of, members: [{ user: member.userId, digest: member.digest }], note },
      },
    );
    return `${removes ? "Removed" : "Confirmed"} ${quote(member.user)}.`;
  };
  const verb = removes ? "Remove" : "Confirm";
  return (
    <FormDialog
      title={`${verb} ${quote(member.user)}?`}
      submit={verb}
      danger={removes}
      action={decide}
      onClose={onClose}
    >
      <Yourself userId={member.userId}>You will lose what you have by name.</Yourself>
      <p>
        <Ways member={member} />
      </p>
      <p>
        {removes
          ? "This takes away what they have by name, at once. What a group or another role gives them stays."
          : "The audit trail will say that you found this to be right."}
      </p>
      <TextField
        label="Note"
        hint="Optional, for the audit trail."
        maxLength={500}
        value={note}
        onChange={setNote}
      />
    </FormDialog>
  );
}
