import { type Api, body, type Schemas } from "../api/client";
import { Fault } from "../api/problem";
import { equalBytes, fromBase64, toBase64 } from "../crypto/bytes";
import { verifyCertificate } from "../crypto/certificate";
import { damaged, failedAs } from "../crypto/failure";
import { fingerprintOf, parseFingerprint } from "../crypto/fingerprint";
import { DeviceIdentity, type DeviceRequest } from "../crypto/identity";
import { KemKeyPair } from "../crypto/kem";
import { checkName } from "../crypto/names";
import { type Account, deviceRecordOf } from "./account";
import { browserName } from "./browser-name";
import { change } from "./storage";
import { lock, type Locked, type LockedEarlier, lockKemKey, unlock } from "./vault";

/** All that is kept of a device. Its role keys are fetched for each visit, and never stored. */
type Kept = Locked & Named;

/** A record as it is found, which may be one of release 1. */
type Found = LockedEarlier & Named;

interface Named {
  id: string;
  name: string;
}

interface Enrolled {
  identity: DeviceIdentity;
  /** Absent while the device awaits approval. */
  issued?: Schemas["DeviceKeys"];
}

export interface DeviceStatus {
  id: string;
  /** From the device's own keys, and not from any server. */
  fingerprint: string;
  state: Schemas["DeviceInfo"]["state"];
  enrolled: string;
}

/** This browser's device for one user of one organisation. Nobody else's sign-in touches it. */
export class Device {
  readonly #api: Api;
  readonly #account: Account;
  readonly #record: string;
  #enrolled: Promise<Enrolled> | undefined;

  constructor(api: Api, account: Account) {
    this.#api = api;
    this.#account = account;
    this.#record = deviceRecordOf(account);
  }

  /** A device that has lapsed, or that a restore of the server has lost, enrols again. */
  async status(): Promise<DeviceStatus> {
    const known = await this.#describe().catch((error: unknown) => {
      if (!failedAs(error, "not-found")) throw error;
    });
    const { id, state, enrolled } =
      known && known.state !== "LAPSED"
        ? known
        : await this.enrolAgain().then(() => this.#describe());
    return { id, fingerprint: fingerprintOf(id), state, enrolled };
  }

  /** With its keys, which a device that has been approved since it enrolled fetches here. */
  async held(): Promise<Required<Enrolled>> {
    const { identity, issued } = await this.#enrolledOnce();
    return issued ? { identity, issued } : this.fetchKeys();
  }

  /** Picks up new role keys, and drops those of memberships that have ended. */
  async fetchKeys(): Promise<Required<Enrolled>> {
    const enrolled = await this.#enrolledOnce();
    const { identity } = enrolled;
    const path = { id: identity.id };
    const issued = await body(
      this.#api.authority.GET("/api/v1/authority/devices/{id}/keys", { params: { path } }),
    ).catch(async (error: unknown) => {
      throw failedAs(error, "not-allowed") && (await this.status()).state === "PENDING"
        ? new Fault("not-allowed", "This browser awaits approval: “My devices” says how to get it.")
        : error;
    });
    enrolled.issued = this.#checked(identity, issued);
    return { identity, issued };
  }

  /** For an authority that has lost this device's KEM key, as after a restore. */
  async sendKemKey(): Promise<void> {
    const enrolled = await this.#enrolledOnce();
    const { identity } = enrolled;
    const issued = await body(
      this.#api.authority.PUT("/api/v1/authority/devices/{id}/kem-key", {
        params: { path: { id: identity.id } },
        body: { signed: this.#signedKemKey(identity) },
      }),
    ).catch((error: unknown) => {
      if (!failedAs(error, "conflict")) throw error;
      throw new Fault(
        "not-allowed",
        "The authority holds another key for this browser: reload the page, and it becomes a new device.",
      );
    });
    enrolled.issued = this.#checked(identity, issued);
  }

  /** Approves another device of the user's, by the fingerprint that it shows itself. */
  async approve(fingerprint: string): Promise<Schemas["DeviceInfo"]> {
    const device = parseFingerprint(fingerprint);
    const { identity, issued } = await this.#enrolledOnce();
    if (!issued && !identity.id.startsWith(device)) await this.#becomeTheFirst();
    const signature = toBase64(identity.approval(this.#account.home, this.#account.userId, device));
    const approval = { device, vouching: { deviceId: identity.id, signature } };
    return body(
      this.#api.authority.POST("/api/v1/authority/devices/approvals", { body: approval }),
    );
  }

  /** Signs a request that cannot be undone, in base64. It fails while this device awaits approval. */
  async sign(request: DeviceRequest): Promise<string> {
    const { identity, issued } = await this.held();
    return toBase64(identity.signedRequest(request, fromBase64(issued.certificate)));
  }

  /** Enrols again: under a new name, or with new keys if these were revoked. */
  async enrolAgain(newName?: string): Promise<void> {
    const name = newName === undefined ? undefined : checkName(newName, "A device");
    if (name) await this.#change(async (kept) => ({ ...(kept ?? (await this.#fresh())), name }));
    this.#enrolled = undefined;
    await this.#enrolledOnce();
  }

  /** An administrator approves an organisation's first device, which must be their own, unsigned. */
  async #becomeTheFirst(): Promise<void> {
    const { id: device, state } = await this.status();
    if (state !== "PENDING") return;
    await this.#api.authority.POST("/api/v1/authority/devices/approvals", { body: { device } });
  }

  async #describe(): Promise<Schemas["DeviceInfo"]> {
    const { id } = (await this.#enrolledOnce()).identity;
    const info = await body(
      this.#api.authority.GET("/api/v1/authority/devices/{id}", { params: { path: { id } } }),
    );
    return { ...info, id };
  }

  /** Once for each visit, since that is how the authority learns which sign-ins end with a device. */
  #enrolledOnce(): Promise<Enrolled> {
    return (this.#enrolled ??= this.#enrol().catch((error: unknown) => {
      this.#enrolled = undefined;
      throw error;
    }));
  }

  /** The secrets are stored before the authority hears of them, so no key is issued in vain. */
  async #enrol(): Promise<Enrolled> {
    const kept = await this.#replace(undefined);
    try {
      return await this.#present(kept);
    } catch (error) {
      if (!failedAs(error, "conflict")) throw error;
      return this.#present(await this.#replace(kept));
    }
  }

  /** Another tab may have been first, and then its device stands. */
  #replace(old: Kept | undefined): Promise<Kept> {
    return this.#change((kept) => (kept && kept.id !== old?.id ? kept : this.#fresh(old?.name)));
  }

  /** A device of release 1 gains its KEM seed here, under the record's lock, so all tabs have one. */
  #change(next: (kept: Kept | undefined) => Kept | Promise<Kept>): Promise<Kept> {
    return change<Found, Kept>(this.#record, async (found) =>
      next(
        found === undefined || hasKemKey(found)
          ? found
          : { ...found, kem: await lockKemKey(new KemKeyPair(), this.#record) },
      ),
    );
  }

  async #fresh(name = browserName(navigator.userAgent)): Promise<Kept> {
    const identity = new DeviceIdentity();
    return { id: identity.id, name, ...(await lock(identity, this.#record)) };
  }

  async #present(kept: Kept): Promise<Enrolled> {
    const identity = await unlock(kept, this.#record);
    const enrolment = toBase64(identity.enrolment(this.#account.home, this.#account.userId));
    const kemKey = this.#signedKemKey(identity);
    const { keys } = await body(
      this.#api.authority.POST("/api/v1/authority/devices", {
        body: { name: kept.name, enrolment, kemKey },
      }),
    );
    return { identity, issued: keys && this.#checked(identity, keys) };
  }

  #signedKemKey(identity: DeviceIdentity): string {
    return toBase64(identity.signedKemKey(this.#account.home, this.#account.userId));
  }

  #checked(identity: DeviceIdentity, issued: Schemas["DeviceKeys"]): Schemas["DeviceKeys"] {
    const certificate = verifyCertificate(fromBase64(issued.certificate), this.#account.home);
    if (
      issued.deviceId !== identity.id ||
      certificate.deviceId !== identity.id ||
      certificate.userId !== this.#account.userId ||
      !equalBytes(certificate.key, identity.signingKey.verifyingKey())
    ) {
      throw damaged("The authority sent another device's certificate: tell an administrator.");
    }
    return issued;
  }
}

function hasKemKey(found: Found): found is Kept {
  return found.kem !== undefined;
}
