import { body, type Schemas } from "../api/client";
import { Fault, faultOf } from "../api/problem";
import { fromBase64, toBase64 } from "../crypto/bytes";
import type { FileKey } from "../crypto/file-key";
import { type Header, verifyHeader } from "../crypto/header";
import { decodeG2, Gt } from "../crypto/pairing";
import { Blinding } from "../crypto/scheme";
import { type RoleStanza, unwrapFileKey, verifyStanza } from "../crypto/stanza";
import type { Context } from "./context";
import { releasedIn } from "./released";
import { pause } from "./retry";

/** One to learn the membership, one to use it, and one in case it is replaced in between. */
const ATTEMPTS = 3;
/** How often to ask while the device's KEM key is on its way from the authority to the gateway. */
const KEM_KEY_ATTEMPTS = 5;

/** Who signed a file's header, as their authority certified. */
export interface Writer {
  organisation: string;
  user: string;
  /** Whether the gateway says that the user or their device has been revoked since. */
  revoked: boolean;
}

/** The name of the stanza's origin, which must be this organisation or a partner that sends to it. */
export async function trustedOrigin(
  { account, boards }: Context,
  stanza: RoleStanza,
): Promise<string> {
  const { origin } = stanza.capsule;
  const name = origin === account.home ? account.organisation : await boards.originName(origin);
  if (name === undefined) {
    throw new Fault(
      "not-allowed",
      `The file comes from an organisation with which ${account.organisation} has no agreement to receive files: ask an administrator.`,
    );
  }
  return name;
}

export interface OpenedHeader {
  key: FileKey;
  writer: Writer;
  formerName: string | undefined;
}

/** The device's half of Dec: from a header to its file key, with the gateway's help. */
export async function openHeader(
  context: Context,
  header: Header,
  stanza: RoleStanza,
): Promise<OpenedHeader> {
  await trustedOrigin(context, stanza);
  const blinding = new Blinding();
  return unblind(context, header, stanza, blinding, await partialKey(context, stanza, blinding));
}

/**
 * Asks for the keys of many headers in one request, and gives what opens the one at a place in the
 * list. Their origins must be trusted. One that needs a further step is then opened by itself.
 */
export async function openHeaders(
  context: Context,
  stanzas: RoleStanza[],
): Promise<(at: number, header: Header, stanza: RoleStanza) => Promise<OpenedHeader>> {
  const { api, device, signal } = context;
  const blinding = new Blinding();
  const likely = await Promise.all(stanzas.map((stanza) => roleKeyFor(context, stanza)));
  const distinct = new Map(
    likely.flatMap((key) => (key ? [[key.membershipId, key] as const] : [])),
  );
  const request = {
    deviceId: (await device.held()).issued.deviceId,
    keys: [...distinct.values()].map((key) => blinded(key, blinding)),
    stanzas: stanzas.map((stanza) => toBase64(stanza.body)),
  };
  const { results } = await body(
    api.gateway.POST("/api/v1/gateway/opens", { body: request, signal }),
  );
  return async (at, header, stanza) => {
    const { refusal, partial } = results[at] ?? {};
    if (refusal) throw faultOf(refusal, refusal.status);
    return partial
      ? unblind(context, header, stanza, blinding, partial)
      : openHeader(context, header, stanza);
  };
}

async function unblind(
  context: Context,
  header: Header,
  stanza: RoleStanza,
  blinding: Blinding,
  partial: Schemas["Partial"],
): Promise<OpenedHeader> {
  const organisation = await trustedOrigin(context, stanza);
  const { c1, p, q, writerRevoked, formerStanza, formerName } = partial;
  const element = (encoded: string) => Gt.decode(fromBase64(encoded));
  const { identity } = await context.device.held();
  const k = blinding.finish({ c1: element(c1), p: element(p), q: element(q) }, identity.u);
  const reader = { organisation: context.account.home, key: identity.kemKey };
  const key = unwrapFileKey(wrapping(stanza, formerStanza), k, releasedIn(partial), reader);
  await verifyHeader(header, key);
  const writer = { organisation, user: stanza.writer.userName, revoked: writerRevoked };
  return { key, writer, formerName };
}

/**
 * The stanza that the partial key is for. An owner who shared a file beyond their own roles gets
 * its key from an earlier one. That is safe only where the writer signed the content.
 */
function wrapping(sent: RoleStanza, former: string | undefined): RoleStanza {
  return former !== undefined && sent.binding ? verifyStanza(fromBase64(former)) : sent;
}

/** One of this device's role keys that opens the stanza, if it has been issued one. */
export async function roleKeyFor({ account, device }: Context, stanza: RoleStanza) {
  const audience = stanza.capsule.parts.find((part) => part.organisation === account.home)?.c3;
  return (await device.held()).issued.roleKeys.find(({ roleId }) => audience?.has(roleId));
}

async function partialKey(
  context: Context,
  stanza: RoleStanza,
  blinding: Blinding,
): Promise<Schemas["Partial"]> {
  const { issued } = await context.device.held();
  let offered = await roleKeyFor(context, stanza);
  for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
    const keys = offered ? [blinded(offered, blinding)] : [];
    const request = { deviceId: issued.deviceId, keys, stanzas: [toBase64(stanza.body)] };
    const result = await ask(context, request);
    if (result?.refusal) throw faultOf(result.refusal, result.refusal.status);
    if (result?.partial) return result.partial;
    offered = await roleKeyOf(context, result?.useMembershipId);
  }
  throw new Fault(
    "not-allowed",
    "The gateway asks for a role key that the authority does not give this device: try again, or ask an administrator.",
  );
}

/** A gateway that has no KEM key for this device gets it from the authority, and is asked again. */
async function ask({ api, device, signal }: Context, request: Schemas["OpenRequest"]) {
  for (let attempt = 1; attempt <= KEM_KEY_ATTEMPTS; attempt++) {
    const [result] = (
      await body(api.gateway.POST("/api/v1/gateway/opens", { body: request, signal }))
    ).results;
    if (!result?.needsKemKey) return result;
    await (attempt === 1 ? device.sendKemKey() : pause(attempt - 1));
  }
  throw new Fault(
    "unreachable",
    "The gateway has not yet had this browser's key from the authority: try again, or tell an administrator.",
  );
}

async function roleKeyOf({ device }: Context, membership: string | undefined) {
  const among = (held: { issued: Schemas["DeviceKeys"] }) =>
    held.issued.roleKeys.find((key) => key.membershipId === membership);
  return among(await device.held()) ?? among(await device.fetchKeys());
}

function blinded({ membershipId, key }: Schemas["IssuedKey"], blinding: Blinding) {
  return { membershipId, blindedKey: toBase64(blinding.blind(decodeG2(fromBase64(key))).encode()) };
}
