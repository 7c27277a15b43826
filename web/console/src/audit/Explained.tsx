import { ArrowRight, Users } from "lucide-react";
import { Fragment } from "react";
import { Link } from "react-router";
import { all, body, type Schemas } from "../api/client";
import { Fault } from "../api/problem";
import { useLoad } from "../api/queries";
import { addressOf } from "../shell/address";
import { Card } from "../ui/Page";
import { Badge, Badges, Empty, Loaded, Notice } from "../ui/states";
import { Table } from "../ui/Table";
import { quote } from "../ui/text";

type Version = Schemas["FileInfo"];
type Policy = Schemas["FilePolicy"];

/** Files with equal policies share a query, and an answer of a moment ago may no longer be true. */
const ALWAYS_ASK = { staleTime: 0, gcTime: 0 } as const;

const numbersOf = ({ first, last }: Schemas["VersionsAnswer"]) =>
  first === last ? ` ${first}` : `s ${first} to ${last}`;

export function Explained(props: { latest: Version; versions: Version[]; user: string }) {
  const { latest, versions, user } = props;
  const file: Policy = {
    originId: latest.originId,
    ownerId: latest.ownerId,
    spaceId: latest.space?.id,
    versions: versions.map(
      ({ version, policy, expires, recalled, recalledByAdministrator, sharedAgain }) => ({
        version,
        policy,
        expires,
        recalled,
        recalledByAdministrator,
        sharedAgain,
      }),
    ),
  };
  return (
    <Fragment key={latest.id}>
      {user !== "" && <Verdict file={file} user={user} />}
      <Card
        title={`Readers of ${quote(latest.name)}`}
        description={
          <>
            Version {latest.version} is sealed to <Badges names={latest.policy} most={12} />
          </>
        }
        actions={
          <>
            <Link className="button" to={`/history/${latest.id}`}>
              Who had access
            </Link>
            <Link className="button" to={addressOf("/audit", { file: latest.id })}>
              Who opened it
            </Link>
          </>
        }
      >
        <NotCovered file={file} />
        <Readers file={file} />
      </Card>
    </Fragment>
  );
}

function Verdict({ file, user }: { file: Policy; user: string }) {
  const query = useLoad(
    ["explanation", user, file],
    (api) => body(api.authority.POST("/api/v1/authority/explanations", { body: { user, file } })),
    ALWAYS_ASK,
  );
  // That only a partner can know, or that there is no such user, is an answer too.
  if (query.error instanceof Fault && query.error.kind === "invalid") {
    return <Notice>{query.error.message}</Notice>;
  }
  return (
    <Loaded query={query}>
      {({ user, versions }) =>
        versions.map((answer) => (
          <Notice key={answer.first} tone={answer.reads ? "good" : "warning"}>
            <strong>
              {quote(user)} {answer.reads ? "can" : "cannot"} read{" "}
              {versions.length === 1 && answer.first === 1
                ? "this file"
                : `version${numbersOf(answer)}`}
              .
            </strong>{" "}
            {answer.reason}
          </Notice>
        ))
      }
    </Loaded>
  );
}

function NotCovered({ file }: { file: Policy }) {
  const query = useLoad(
    ["not covered", file],
    (api) => body(api.authority.POST("/api/v1/authority/explanations/not-covered", { body: file })),
    ALWAYS_ASK,
  );
  return (
    <Loaded query={query}>
      {({ sentences }) => sentences.length > 0 && <Notice>{sentences.join(" ")}</Notice>}
    </Loaded>
  );
}

function Readers({ file }: { file: Policy }) {
  const query = useLoad(
    ["readers", file],
    (api) =>
      all((after) =>
        api.authority.POST("/api/v1/authority/explanations/readers", {
          params: { query: { after } },
          body: file,
        }),
      ),
    ALWAYS_ASK,
  );
  return (
    <Loaded query={query}>
      {(readers) => (
        <Table
          label="Readers"
          rows={readers.flatMap((reader) => reader.versions.map((read) => ({ reader, read })))}
          rowKey={({ reader, read }) => `${reader.userId} ${read.first}`}
          empty={
            <Empty icon={Users} title="Nobody here can read any version">
              Pick a person to see why.
            </Empty>
          }
          columns={[
            { heading: "Person", cell: ({ reader }) => <bdi className="name">{reader.user}</bdi> },
            { heading: "Reads", cell: ({ read }) => `Version${numbersOf(read)}` },
            {
              heading: "From their role to the file's",
              cell: ({ read }) => <Chain roles={read.chain} />,
            },
          ]}
        />
      )}
    </Loaded>
  );
}

export function Chain({ roles }: { roles: string[] }) {
  return (
    <span className="badges">
      {roles.map((role, index) => (
        <Fragment key={role}>
          {index > 0 && <ArrowRight role="img" aria-label="is senior to" className="muted" />}
          <Badge tone={index === roles.length - 1 ? "accent" : undefined}>{role}</Badge>
        </Fragment>
      ))}
    </span>
  );
}
