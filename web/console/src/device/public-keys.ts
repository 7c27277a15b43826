import { type Api, body } from "../api/client";
import type { Board } from "../crypto/board";
import { type Bytes, fromBase64, fromHex, toBase64 } from "../crypto/bytes";
import type { OrganisationId } from "../crypto/ids";
import { checkPublicKey, type KeyHash, keyHashOf } from "../crypto/kem";

const MAX_HASHES = 1000;

/**
 * Fetches the public keys that boards name by hash, and keeps each organisation's for one
 * generation. A key is filed under the hash that is computed here, so none can pass for another.
 */
export class PublicKeys {
  readonly #api: Api;
  readonly #held = new Map<OrganisationId, { generation: bigint; keys: Map<KeyHash, Bytes> }>();

  constructor(api: Api) {
    this.#api = api;
  }

  async of(board: Board, wanted: KeyHash[]): Promise<ReadonlyMap<KeyHash, Bytes>> {
    const keys = this.#heldFor(board);
    const lacking = wanted.filter((each) => !keys.has(each));
    for (let start = 0; start < lacking.length; start += MAX_HASHES) {
      const asked = new Set(lacking.slice(start, start + MAX_HASHES));
      for (const key of await this.#fetch(board.organisation, [...asked])) {
        const keyHash = keyHashOf(key);
        if (asked.has(keyHash)) keys.set(keyHash, checkPublicKey(key));
      }
    }
    return keys;
  }

  #heldFor({ organisation, generation }: Board): Map<KeyHash, Bytes> {
    const held = this.#held.get(organisation);
    const keys = held?.generation === generation ? held.keys : new Map<KeyHash, Bytes>();
    this.#held.set(organisation, { generation, keys });
    return keys;
  }

  async #fetch(organisation: OrganisationId, wanted: KeyHash[]): Promise<Bytes[]> {
    const request = { organisation, hashes: wanted.map((each) => toBase64(fromHex(each))) };
    const { keys } = await body(
      this.#api.gateway.POST("/api/v1/gateway/kem-keys", { body: request }),
    );
    return keys.map(fromBase64);
  }
}
