import type { Schemas } from "../api/client";
import { equalBytes, fromHex, type Bytes } from "../crypto/bytes";
import { Encoder } from "../crypto/encoding";
import { KEY_LENGTH, Statement, verifySignature } from "../crypto/signing";
import type { AuditRecord } from "./trail";

/** A chain up to a record: how many there are, and the hash over them all. */
export interface Tip {
  number: number;
  hash: Bytes;
}

export interface Checkpoint extends Tip {
  time: Date;
}

export const same = (one: Tip, other: Tip) =>
  one.number === other.number && equalBytes(one.hash, other.hash);

/** Nothing if the checkpoint is the other side's. */
export function readCheckpoint(
  signed: Bytes,
  organisation: string,
  side: Schemas["Side"],
): Checkpoint | undefined {
  return Statement.open("checkpoint", signed)
    .from(organisation)
    .read((input) => {
      const ofGateway = input.flag();
      const tip = { number: Number(input.number()), hash: input.bytes(), time: input.time() };
      if (ofGateway) {
        const key = gatewayKey(organisation, input.bytes());
        const encoded = new Encoder().flag(true).number(tip.number).bytes(tip.hash).finish();
        verifySignature(key, input.bytes(), "gateway-checkpoint", fromHex(organisation), encoded);
      }
      return ofGateway === (side === "GATEWAY") ? tip : undefined;
    });
}

export function gatewayKey(organisation: string, certificate: Bytes): Bytes {
  const statement = Statement.open("gateway-certificate", certificate).from(organisation);
  return statement.read((input) => ({ key: input.fixed(KEY_LENGTH), generation: input.number() }))
    .key;
}

const GAP =
  /kept through record (\d{1,15}) \(([0-9a-f]{64}|)\), signed through record (\d{1,15}) \(([0-9a-f]{64}|)\)$/;

/** For a restore: where the kept records end, the checkpoint that it takes up, and what it follows. */
export function gapIn(record: AuditRecord): { kept: Tip; signed: Tip; bridge: Tip } | undefined {
  const found = GAP.exec(record.event.detail ?? "");
  const tip = (group: number) => ({
    number: Number(found?.[group]),
    hash: fromHex(found?.[group + 1] ?? ""),
  });
  if (!found) return undefined;
  const [kept, signed] = [tip(1), tip(3)];
  return { kept, signed, bridge: { ...signed, number: Math.max(kept.number, signed.number) } };
}
