import { UserPlus } from "lucide-react";
import { Navigate, NavLink, useParams } from "react-router";
import { RoleReview } from "../history/Review";
import { Transfer } from "../imports/Transfer";
import { NextStep } from "../overview/FirstSteps";
import { useRights } from "../session/rights";
import { Button } from "../ui/Button";
import { Page } from "../ui/Page";
import { useDialog } from "../ui/useDialog";
import { AbsenceNotice } from "./AbsenceNotice";
import { GrantDialog } from "./GrantDialog";
import { Grants } from "./Grants";
import { Groups } from "./Groups";
import { Managers } from "./Managers";
import { People } from "./People";

const TABS = [
  { path: "", label: "Grants", Content: Grants },
  { path: "review", label: "Review", Content: RoleReview },
  { path: "people", label: "People", Content: People },
  { path: "groups", label: "Groups", Content: Groups },
  { path: "managers", label: "Managers", Content: Managers },
];

export function MembersPage() {
  const rights = useRights();
  const [dialog, show] = useDialog();
  const tabs = rights.overseer ? TABS : TABS.slice(0, 2);
  const { tab: wanted = "" } = useParams();
  const tab = tabs.find(({ path }) => path === wanted);
  if (tab === undefined) return <Navigate to="/members" replace />;
  return (
    <Page
      title="Members"
      description={
        rights.overseer
          ? "Who holds which role, and until when."
          : "Who holds the roles that you manage."
      }
      actions={
        <>
          <Transfer list="members" mayImport={rights.grants} />
          {rights.grants && (
            <Button
              variant="primary"
              icon={UserPlus}
              onClick={() => show((close) => <GrantDialog onClose={close} />)}
            >
              Grant a role
            </Button>
          )}
        </>
      }
    >
      {rights.administrator && <NextStep after="/members" />}
      {rights.overseer && (
        <AbsenceNotice show={show} always={["people", "groups"].includes(wanted)} />
      )}
      <nav className="tabs" aria-label="Members">
        {tabs.map(({ path, label }) => (
          <NavLink key={path} to={path ? `/members/${path}` : "/members"} end>
            {label}
          </NavLink>
        ))}
      </nav>
      <tab.Content show={show} />
      {dialog}
    </Page>
  );
}
