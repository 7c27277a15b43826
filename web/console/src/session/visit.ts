import { type Api, body, connect, type Side, type TokenSource } from "../api/client";
import { messageOf } from "../api/problem";
import { failedAs } from "../crypto/failure";
import { ended, type SignIn } from "./signIn";
import { endAtServers, isRefusal, SIGNED_OUT } from "./signOut";
import { tokenSource } from "./tokens";
import { watch } from "./watch";

/** Empties the tab and says why. Signing in again is offered once nothing is left to do. */
export type OnEnd = (why: string, done: boolean) => void;

/** One tab's use of a sign-in, until that ends here, in another tab or anywhere else. */
export class Visit {
  readonly api: Api;
  readonly token: TokenSource;
  readonly #signIn: SignIn;
  readonly #addresses: Record<Side, string>;
  readonly #onEnd: OnEnd;
  readonly #tabs = new BroadcastChannel(`roleseal.sign-out ${location.pathname}`);
  readonly #stopWatching: () => void;
  #over = false;

  constructor(signIn: SignIn, addresses: Record<Side, string>, onEnd: OnEnd) {
    this.#signIn = signIn;
    this.#addresses = addresses;
    this.#onEnd = onEnd;
    const renewing = tokenSource((side) =>
      signIn.refresh(side).catch((error: unknown) => {
        if (failedAs(error, "not-signed-in")) this.#drop(messageOf(error));
        throw error;
      }),
    );
    this.token = (side, refused) =>
      this.#over ? Promise.reject(ended()) : renewing(side, refused);
    this.api = connect(addresses, this.token);
    this.#stopWatching = watch(signIn, () => {
      this.me().catch(() => undefined);
    });
    this.#tabs.onmessage = ({ data: session }: MessageEvent<string | undefined>) => {
      if (session === signIn.session) this.#drop(SIGNED_OUT);
      else void this.signOut(false);
    };
  }

  get over(): boolean {
    return this.#over;
  }

  /** Everyone may ask this, so a refusal means that the sign-in has ended. */
  async me() {
    try {
      return await body(this.api.authority.GET("/api/v1/authority/me"));
    } catch (error) {
      if (isRefusal(error) && this.#close(messageOf(error))) {
        await this.#signIn.end();
        this.#onEnd(messageOf(error), true);
      }
      throw error;
    }
  }

  /** Every tab is emptied first, whatever the servers then answer. */
  async signOut(everywhere: boolean): Promise<void> {
    if (this.#over) return;
    this.#signIn.disown();
    this.#tabs.postMessage(this.#signIn.session);
    this.#close("Signing you out…");
    this.#onEnd(await endAtServers(this.#signIn, this.#addresses, everywhere), true);
  }

  #drop(why: string): void {
    if (!this.#close(why)) return;
    this.#signIn.forget();
    this.#onEnd(why, true);
  }

  /** Whether it was still open. */
  #close(why: string): boolean {
    if (this.#over) return false;
    this.#over = true;
    this.#tabs.close();
    this.#stopWatching();
    this.#onEnd(why, false);
    return true;
  }
}
