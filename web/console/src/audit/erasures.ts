import { EMPTY, equalBytes, type Bytes } from "../crypto/bytes";
import { blankedBy, erased, fingerprint, isBlanked } from "./record-form";
import type { AuditRecord } from "./trail";

/** The first record of an erasure, and how many records it took a name out of. */
export interface Erasure {
  record: AuditRecord;
  blanked: number;
}

/**
 * Holds each blanked record of a chain to a later erasure that vouches for it. An erasure may also
 * list records that are pruned, or that were read just before it blanked them.
 */
export class ErasureCheck {
  readonly #unexplained = new Map<number, Bytes>();
  readonly #erasures = new Map<string, Erasure>();

  /** Takes the records in order, once each is known to fit the chain. */
  follow(record: AuditRecord) {
    const { event } = record;
    if (isBlanked(record)) {
      // An erasure takes text out. None can vouch for other text in its place.
      const { file, detail } = erased(event);
      const empty = file?.name === event.file?.name && detail === event.detail;
      this.#unexplained.set(record.number, empty ? fingerprint(record) : EMPTY);
    } else if (event.kind === "erasure") {
      const blanked = blankedBy(record);
      for (const one of blanked) {
        const found = this.#unexplained.get(one.number);
        if (found && equalBytes(found, one.fingerprint)) this.#unexplained.delete(one.number);
      }
      // A large erasure has many records, all with the same event.
      const key = JSON.stringify(event);
      const erasure = this.#erasures.get(key) ?? { record, blanked: 0 };
      this.#erasures.set(key, { ...erasure, blanked: erasure.blanked + blanked.length });
    }
  }

  firstUnexplained(): number | undefined {
    return this.#unexplained.keys().next().value;
  }

  erasures(): Erasure[] {
    return [...this.#erasures.values()];
  }
}
