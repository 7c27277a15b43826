import { type Api, body, type Schemas } from "../api/client";
import { useLoad } from "../api/queries";
import { Card } from "../ui/Page";
import { Badge, Badges, Loaded } from "../ui/states";

type Finding = Schemas["Finding"];

/** The order in which to mend them, as a later step is in vain before an earlier one. */
const ORDER: Finding["kind"][] = [
  "SEALING_KEY",
  "CLASSICAL_BACKUP",
  "NO_BACKUP",
  "CLASSICAL_RECOVERY_KEY",
  "PARTNER_ON_RELEASE_1",
  "FORMAT_1",
  "CLASSICAL_HEADER",
  "OLD_FILE_KEY",
  "EXPOSED_GENERATION",
  "DEVICE_WITHOUT_KEY",
];

async function statusOf({ authority, gateway }: Api) {
  const keys = await body(authority.GET("/api/v1/authority/status"));
  const query = { exposedGeneration: String(keys.exposedGeneration) };
  const files = await body(gateway.GET("/api/v1/gateway/status", { params: { query } }));
  const findings = [...keys.findings, ...files.findings].sort(
    (a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind),
  );
  return { ...keys, ...files, findings };
}

function sealingKeys(authorityInHsm: boolean, gatewayInHsm: boolean) {
  if (authorityInHsm === gatewayInHsm)
    return authorityInHsm ? "Locked by an HSM" : "Kept in a file";
  return `Locked by an HSM in the ${authorityInHsm ? "private" : "public"} zone only`;
}

/** What is and is not post-quantum, why, and the step that mends it. */
export function PostQuantum() {
  return (
    <Card
      title="Post-quantum protection"
      description="Detached files and saved copies are out of the servers' sight."
    >
      <Loaded query={useLoad(["status"], statusOf)}>
        {({ newFilesPostQuantum, versions, postQuantumVersions, findings, ...keys }) => (
          <>
            <dl className="facts">
              <dt>New files</dt>
              <dd>
                <Badge tone={newFilesPostQuantum ? "good" : "warning"}>
                  {newFilesPostQuantum ? "Post-quantum" : "Not post-quantum"}
                </Badge>
              </dd>
              <dt>Stored versions</dt>
              <dd>
                {postQuantumVersions.toLocaleString()} of {versions.toLocaleString()} are
                post-quantum
              </dd>
              <dt>Sealing key</dt>
              <dd>{sealingKeys(keys.authorityKeyInHsm, keys.gatewayKeyInHsm)}</dd>
            </dl>
            {findings.length > 0 && (
              <ol className="to-do" aria-label="To do, in this order">
                {findings.map((finding) => (
                  <Item key={finding.problem} finding={finding} />
                ))}
              </ol>
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}

function Item({ finding: { kind, count, problem, step, concerned } }: { finding: Finding }) {
  const rest = concerned.reduce((left, one) => left - one.count, count);
  const names = concerned.map((one) =>
    kind === "PARTNER_ON_RELEASE_1" ? one.name : `${one.name} (${one.count.toLocaleString()})`,
  );
  return (
    <li>
      <p>{problem}</p>
      {names.length > 0 && (
        <p>
          <Badges names={names} most={names.length} />{" "}
          {rest > 0 && <span className="muted">and others ({rest.toLocaleString()})</span>}
        </p>
      )}
      <p className="muted">{step}</p>
    </li>
  );
}
