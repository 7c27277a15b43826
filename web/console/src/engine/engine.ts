import { proxy, type ProxyMarked, transfer } from "comlink";
import { connect, type Side, type TokenSource } from "../api/client";
import type { Bytes } from "../crypto/bytes";
import type { DeviceRequest } from "../crypto/identity";
import { protectionOf } from "../crypto/protection";
import type { Account } from "../device/account";
import { Boards } from "../device/boards";
import { Device } from "../device/device";
import { accessTo, startingAccess } from "./access";
import { storeAll, type Write } from "./batch";
import type { Context } from "./context";
import { openDetached, recallDetached, unrecallDetached } from "./detached";
import { Jobs, meter, type Progress } from "./jobs";
import { latestVersion } from "./lookups";
import type { Writer } from "./opener";
import { rekey, rename, share, type Sharing } from "./rewriter";
import type { Access } from "./sealers";
import { Spaces } from "./spaces/spaces";
import type { SpaceWork } from "./spaces/types";
import { type FileInfo, latestOf, openVersion, plaintextOf, signedHeader } from "./stored";
import { upgradeAll } from "./upgrade";

export type { Progress };

/** Whether a stored version was chosen for itself, or because it is listed as its file's latest. */
export type Wanted = "latest" | "this version";

export interface Opened {
  size: number | undefined;
  writer: Writer;
  /** A detached file's header is signed, but its content is not. */
  contentSigned: boolean;
  /** The number of a stored version that is not its file's latest. */
  earlier?: number;
}

/** All that the page can ask of the worker. No key ever comes back. */
export class Engine {
  readonly spaces: SpaceWork & ProxyMarked;
  readonly #context: Context;
  readonly #jobs: Jobs;

  constructor(addresses: Record<Side, string>, account: Account, token: TokenSource) {
    const api = connect(addresses, token, (request) => this.sign(request));
    this.#context = {
      api,
      account,
      device: new Device(api, account),
      boards: new Boards(api, account.home),
    };
    this.#jobs = new Jobs(this.#context);
    this.spaces = proxy(new Spaces(this.#context, this.#jobs));
  }

  deviceStatus = () => this.#context.device.status();
  enrolAgain = (name?: string) => this.#context.device.enrolAgain(name);
  sign = (request: DeviceRequest): Promise<string> => this.#context.device.sign(request);
  approve = (fingerprint: string) => this.#context.device.approve(fingerprint);
  ownRoles = () => this.#context.boards.own();
  choices = () => this.#context.boards.choices();
  share = (file: FileInfo, sharing: Sharing) => share(this.#context, file, sharing);
  rename = (file: FileInfo, name: string) => rename(this.#context, file, name);
  recallDetached = (file: File) => recallDetached(this.#context, file);
  unrecallDetached = (file: File) => unrecallDetached(this.#context, file);
  accessTo = (file: FileInfo) => accessTo(this.#context, file);
  startingAccess = (file: FileInfo) => startingAccess(this.#context, file);

  async protectionOf(file: FileInfo) {
    const { header, stanza } = await signedHeader(this.#context, file);
    return protectionOf(header, stanza);
  }

  upgrade(job: number, rekeys: boolean, progress: Progress) {
    // The total is not known beforehand.
    return upgradeAll(this.#jobs.begin(job), rekeys, meter(progress, 0));
  }

  store(
    job: number,
    writes: Write[],
    access: Access,
    progress: Progress,
    onStored: (index: number) => void,
  ) {
    const total = writes.reduce((sum, { file }) => sum + file.size, 0);
    return storeAll(this.#jobs.begin(job), writes, access, {
      onSent: meter(progress, total),
      onStored,
    });
  }

  async rekey(job: number, file: FileInfo, sharing: Sharing, progress: Progress): Promise<void> {
    const context = this.#jobs.begin(job);
    await rekey(context, file, sharing, (total) => meter(progress, total));
  }

  /** Gets the key of a stored version or of a file on disk. {@link read} gives the plaintext. */
  async open(job: number, source: FileInfo | File, wanted: Wanted): Promise<Opened> {
    const context = this.#jobs.begin(job);
    const { stanza, writer, size, plaintext, earlier } =
      source instanceof File
        ? { ...(await openDetached(context, source)), earlier: undefined }
        : await openStored(context, source, wanted);
    this.#jobs.offer(job, plaintext);
    return { size, writer, contentSigned: stanza.binding !== undefined, earlier };
  }

  /** The next block, or nothing once all have come. Only then is a file on disk verified. */
  async read(job: number): Promise<Bytes | undefined> {
    const block = await this.#jobs.read(job);
    return block && transfer(block, [block.buffer as ArrayBuffer]);
  }

  /** Makes the next block the first again. The key is kept, so the trail has one open. */
  rewind(job: number): void {
    this.#jobs.rewind(job);
  }

  /** Cancels the job, or lets go of one that is done. */
  end(job: number): void {
    this.#jobs.end(job);
  }
}

async function openStored(context: Context, listed: FileInfo, wanted: Wanted) {
  const file = wanted === "latest" ? await latestOf(context, listed) : listed;
  const latest = wanted === "latest" ? file : await latestVersion(context.api, file);
  const earlier = latest?.version === file.version ? undefined : file.version;
  const opened = await openVersion(context, file, earlier ? "or a former name" : "its name");
  return { ...opened, size: file.size, plaintext: () => plaintextOf(context, opened), earlier };
}
