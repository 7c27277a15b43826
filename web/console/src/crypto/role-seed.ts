import { type Bytes, EMPTY, fromHex } from "./bytes";
import { encodeNumber } from "./encoding";
import { damaged } from "./failure";
import { derive } from "./file-key";
import type { RoleId } from "./ids";
import { KemKeyPair } from "./kem";
import { labelled } from "./labels";

/** One role's seed in one generation. It gives the role's key pair, and with tokens its juniors'. */
export class RoleSeed {
  readonly role: RoleId;
  readonly #seed: Bytes;

  private constructor(role: RoleId, seed: Bytes) {
    this.role = role;
    this.#seed = seed;
  }

  /** A seed as the authority issued it to this device. */
  static open(role: RoleId, generation: number, issued: Bytes, device: KemKeyPair): RoleSeed {
    const info = labelled("issued-seed", fromHex(role), encodeNumber(generation));
    const seed = device.unwrap(info, issued);
    if (!seed) {
      throw damaged(
        "The gateway sent a role's key that was not issued to this device: tell an administrator.",
      );
    }
    return new RoleSeed(role, seed);
  }

  /** seed(j) = token(s→j) ⊕ KDF(seed(s), j). A wrong token gives a seed that opens nothing. */
  below(junior: RoleId, token: Bytes): RoleSeed {
    const mask = derive(this.#seed, EMPTY, labelled("edge-token", fromHex(junior)));
    return new RoleSeed(
      junior,
      mask.map((byte, index) => byte ^ (token[index] ?? 0)),
    );
  }

  keyPair(): KemKeyPair {
    return new KemKeyPair(this.#seed);
  }
}
