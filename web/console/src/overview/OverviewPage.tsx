import "./overview.css";
import type { UseQueryResult } from "@tanstack/react-query";
import { CalendarCheck, MonitorCheck } from "lucide-react";
import { Link } from "react-router";
import { body } from "../api/client";
import { useDevices, useLoad, useMembers, usePartners, useRoles } from "../api/queries";
import { ApproveDialog } from "../device/DeviceDialogs";
import { AbsenceNotice } from "../members/AbsenceNotice";
import { ChangeEnd } from "../members/GrantDialog";
import { useSession } from "../session/context";
import { useRights } from "../session/rights";
import { Button } from "../ui/Button";
import { Card, Page } from "../ui/Page";
import { Empty, Loaded } from "../ui/states";
import { Table } from "../ui/Table";
import { Time } from "../ui/Time";
import { Until } from "../ui/Until";
import { useDialog, type ShowDialog } from "../ui/useDialog";
import { ActivityChart } from "./ActivityChart";
import { FirstSteps } from "./FirstSteps";
import { PostQuantum } from "./PostQuantum";

const SOON_DAYS = 30;

export function OverviewPage() {
  const { me, organisation } = useSession();
  const [dialog, show] = useDialog();
  const activity = useLoad(["activity"], (api) =>
    body(api.gateway.GET("/api/v1/gateway/audit/activity")),
  );
  return (
    <Page
      title="Overview"
      description={
        <>
          What is going on at <bdi>{organisation.name}</bdi>, and what needs attention.
        </>
      }
    >
      <AbsenceNotice show={show} />
      {me.administrator && <FirstSteps />}
      <div className="figures">
        <Figure
          to="/roles"
          label="Roles"
          query={useRoles()}
          count={(roles) => roles.filter((role) => !role.retired).length}
        />
        <Figure
          to="/members"
          label="Members"
          query={useMembers()}
          count={(members) => new Set(members.map((member) => member.userId)).size}
        />
        <Figure to="/devices" label="Active devices" query={useDevices()} count={active} />
        <Figure to="/partners" label="Partners" query={usePartners()} count={active} />
      </div>
      <Card
        title="Opens and refusals"
        description="The last 30 days"
        actions={
          <Link className="button" to="/audit">
            See the records
          </Link>
        }
      >
        <Loaded query={activity}>{({ days }) => <ActivityChart days={days} />}</Loaded>
      </Card>
      <div className="columns">
        <PendingDevices show={show} />
        <EndingGrants show={show} />
      </div>
      <PostQuantum />
      {dialog}
    </Page>
  );
}

const active = (all: { state: string }[]) => all.filter((one) => one.state === "ACTIVE").length;

function Figure<T>(props: {
  to: string;
  label: string;
  query: UseQueryResult<T>;
  count: (data: T) => number;
}) {
  const { data } = props.query;
  return (
    <Link className="card figure" to={props.to}>
      <span className="muted">{props.label}</span>
      <strong>{data === undefined ? "–" : props.count(data).toLocaleString()}</strong>
    </Link>
  );
}

function PendingDevices({ show }: { show: ShowDialog }) {
  const { me } = useSession();
  return (
    <Card title="Pending devices">
      <Loaded query={useDevices()}>
        {(devices) => (
          <Table
            label="Pending devices"
            rows={devices.filter((device) => device.state === "PENDING")}
            rowKey={(device) => device.id}
            empty={<Empty icon={MonitorCheck} title="No device is waiting for approval" />}
            columns={[
              {
                heading: "Device",
                cell: (device) => (
                  <>
                    <bdi className="name">{device.user}</bdi>{" "}
                    <bdi className="muted block">{device.name}</bdi>
                  </>
                ),
              },
              { heading: "Since", cell: (device) => <Time at={device.enrolled} dayOnly /> },
              {
                heading: "Actions",
                actions: true,
                cell: () =>
                  me.administrator && (
                    <Button
                      variant="quiet"
                      onClick={() => show((close) => <ApproveDialog onClose={close} />)}
                    >
                      Approve
                    </Button>
                  ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function EndingGrants({ show }: { show: ShowDialog }) {
  const { manages } = useRights();
  const end = ({ until }: { until?: string }) => (until ? Date.parse(until) : Infinity);
  const soon = Date.now() + SOON_DAYS * 24 * 3_600_000;
  return (
    <Card title="Grants about to end">
      <Loaded query={useMembers()}>
        {(members) => (
          <Table
            label="Grants about to end"
            rows={members.filter((member) => end(member) <= soon).sort((a, b) => end(a) - end(b))}
            rowKey={(member) => `${member.userId} ${member.role}`}
            empty={
              <Empty icon={CalendarCheck} title={`No grant ends in the next ${SOON_DAYS} days`} />
            }
            columns={[
              {
                heading: "Grant",
                cell: (member) => (
                  <>
                    <bdi className="name">{member.user}</bdi>{" "}
                    <bdi className="muted block">{member.role}</bdi>
                  </>
                ),
              },
              { heading: "Last day", cell: (member) => <Until at={member.until} /> },
              {
                heading: "Actions",
                actions: true,
                cell: (member) =>
                  manages(member.role) && (
                    <Button
                      variant="quiet"
                      onClick={() => show((close) => <ChangeEnd member={member} onClose={close} />)}
                    >
                      Extend
                    </Button>
                  ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}
