import type { Schemas } from "../api/client";
import { Fault } from "../api/problem";
import { EMPTY, equalBytes, fromBase64, toHex } from "../crypto/bytes";
import { ErasureCheck, type Erasure } from "./erasures";
import { gapIn, readCheckpoint, same, type Checkpoint, type Tip } from "./format";
import { extend, isBlanked } from "./record-form";
import type { AuditRecord } from "./trail";

type Signed = Schemas["SignedCheckpoint"];

export interface Chain {
  /** The pinned id. */
  organisation: string;
  side: Schemas["Side"];
  records: AsyncIterable<AuditRecord>;
  checkpoints: AsyncIterator<Signed, void>;
  /** The chain must reach these, so they must be older than its first page. */
  latest?: Signed;
  saved?: Signed;
  /** Where the server says that it is pruned. A record in the chain must bear that out. */
  start?: Signed;
}

export interface Watcher {
  onRecord?: () => void;
  /** For each stored checkpoint that the records lead to. */
  onMatch?: (chain: Chain, stored: Signed, checkpoint: Checkpoint) => void;
}

export interface Findings {
  /** The records of restores that lost signed records, since the saved checkpoint. */
  losses: AuditRecord[];
  erasures: Erasure[];
  /** What was not checked, and whether the saved checkpoint lies in it. */
  prunings: { side: Schemas["Side"]; through: number; hidesSaved: boolean }[];
}

/** Hashes each record anew and meets each checkpoint. Throws with the side and the record. */
export function checkChain(chain: Chain, watcher: Watcher): Promise<Findings> {
  return new Pass(chain, watcher).run();
}

const START: Tip = { number: 0, hash: EMPTY };

class Pass {
  private tip: Tip;
  private lastMet: number;
  /** A checkpoint that the records do not lead to is damage, unless a restore owns up to it. */
  private unmet?: { cause: string; last: number };
  private upcoming?: IteratorResult<Signed, void>;
  private readonly restores: { record: AuditRecord; lost: boolean }[] = [];
  private readonly erasures = new ErasureCheck();
  private readonly start: Tip;
  private pruningOnRecord = false;

  constructor(
    private readonly chain: Chain,
    private readonly watcher: Watcher,
  ) {
    this.tip = this.start = chain.start ? this.verified(chain.start, "first") : START;
    this.lastMet = this.start.number;
  }

  async run(): Promise<Findings> {
    const { chain } = this;
    const latest = chain.latest ? this.verified(chain.latest, "latest") : START;
    const saved = chain.saved && this.verified(chain.saved, "saved");
    const hidesSaved = !!saved && saved.number < this.start.number;
    let savedMet = saved && (hidesSaved || same(saved, this.start)) ? saved.number : 0;
    for await (const record of chain.records) {
      if (record.event.kind === "restored") {
        this.restores.push({ record, lost: await this.cross(record, latest) });
      }
      this.follow(record);
      if (saved && same(saved, this.tip)) savedMet = saved.number;
      [...(await this.stored(true)), latest].forEach((signed) => this.meet(signed));
      this.watcher.onRecord?.();
    }
    if (saved && saved.number !== savedMet) this.blameRestore(saved);
    if (this.unmet) throw this.damaged(this.unmet.cause);
    if (this.tip.number < latest.number) throw this.cutOff(latest);
    this.checkWhatIsGone();
    return {
      losses: this.restores.flatMap(({ record, lost }) =>
        lost && record.number > savedMet ? [record] : [],
      ),
      erasures: this.erasures.erasures(),
      prunings: chain.start ? [{ side: chain.side, through: this.start.number, hidesSaved }] : [],
    };
  }

  private checkWhatIsGone() {
    const blanked = this.erasures.firstUnexplained();
    if (blanked !== undefined) {
      throw this.damaged(
        `record ${blanked} has been blanked or changed, and no erasure vouches for it`,
      );
    }
    if (this.start.number > 0 && !this.pruningOnRecord) {
      throw this.damaged(
        `the records through ${this.start.number} are missing, and no record tells of pruning them`,
      );
    }
  }

  private follow(record: AuditRecord) {
    const next = { number: this.tip.number + 1, hash: extend(this.tip.hash, record) };
    if (record.number !== next.number) {
      throw this.damaged(
        `record ${next.number} is missing, and record ${record.number} is in its place`,
      );
    }
    if (record.side !== this.chain.side || !equalBytes(fromBase64(record.hash), next.hash)) {
      throw this.damaged(`record ${next.number} has been changed or moved`);
    }
    this.tip = next;
    this.erasures.follow(record);
    const { kind, detail = "" } = record.event;
    this.pruningOnRecord ||=
      kind === "trail-pruned" &&
      !isBlanked(record) &&
      detail.endsWith(`through record ${this.start.number} (${toHex(this.start.hash)})`);
  }

  /** Steps over what a restore left out. Returns whether signed records are lost in it. */
  private async cross(restore: AuditRecord, latest: Tip): Promise<boolean> {
    const gap = gapIn(restore);
    if (!gap || !same(gap.kept, this.tip)) return false;
    const from = this.tip.number;
    this.tip = gap.bridge;
    // No record was seen to lead to a checkpoint inside the gap, whatever its hash.
    (await this.stored(false)).forEach((signed) => this.miss(signed));
    if (latest.number > from && latest.number <= this.tip.number) this.miss(latest);
    const lost = this.unmet !== undefined || this.tip.number > from;
    if (this.unmet && this.unmet.last <= gap.signed.number) this.unmet = undefined;
    return lost;
  }

  /** The further stored checkpoints, up to the tip. */
  private async stored(atARecord: boolean): Promise<Tip[]> {
    const due: Tip[] = [];
    this.upcoming ??= await this.chain.checkpoints.next();
    while (!this.upcoming.done && this.upcoming.value.number <= this.tip.number) {
      const stored = this.upcoming.value;
      if (stored.number > this.start.number) {
        const checkpoint = this.verified(stored, "stored");
        due.push(checkpoint);
        if (atARecord && same(checkpoint, this.tip)) {
          this.watcher.onMatch?.(this.chain, stored, checkpoint);
        }
      }
      this.upcoming = await this.chain.checkpoints.next();
    }
    return due;
  }

  /** Catches whoever changed a record and made the hashes after it fit. */
  private meet(signed: Tip) {
    if (same(signed, this.tip)) this.lastMet = signed.number;
    else if (signed.number === this.tip.number) this.miss(signed);
  }

  private miss({ number }: Tip) {
    const cause = `from record ${this.lastMet + 1} to record ${number} it is not what was signed`;
    this.unmet = { cause, ...this.unmet, last: Math.max(this.unmet?.last ?? 0, number) };
  }

  /** Only a restore that came after it can have lost what the saved checkpoint covers. */
  private blameRestore(saved: Checkpoint) {
    const restore = this.restores.find(({ record }) => new Date(record.time) > saved.time);
    if (restore === undefined) {
      throw this.tip.number < saved.number
        ? this.cutOff(saved)
        : this.damaged(
            `record ${saved.number} or one before it has been rewritten since the saved checkpoint`,
          );
    }
    restore.lost = true;
  }

  private verified({ number, signed }: Signed, which: string): Checkpoint {
    try {
      const checkpoint = readCheckpoint(
        fromBase64(signed),
        this.chain.organisation,
        this.chain.side,
      );
      if (checkpoint?.number === number) return checkpoint;
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
    }
    throw this.damaged(
      `the ${which} checkpoint at record ${number} is not one that this organisation signed`,
    );
  }

  private cutOff(signed: Tip): Fault {
    return this.damaged(
      `it is cut off before record ${this.tip.number + 1}, and a checkpoint shows that it had ${signed.number}`,
    );
  }

  private damaged(cause: string): Fault {
    return new Fault(
      "damaged",
      `The ${this.chain.side.toLowerCase()}'s audit trail does not verify: ${cause}. Keep a copy of its database, and tell the operator.`,
    );
  }
}
