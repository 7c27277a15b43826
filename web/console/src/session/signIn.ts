import { base64urlnopad } from "@scure/base";
import { ErrorResponse, OidcClient, WebStorageStateStore } from "oidc-client-ts";
import { bounded } from "../api/bounded";
import type { Schemas, Side } from "../api/client";
import { Fault, unreachable } from "../api/problem";
import type { Grant } from "./tokens";

const CLIENT = "roleseal-console";
const KEPT = `roleseal.sign-in ${location.pathname}`;
const DISOWNED = `roleseal.disowned ${location.pathname}`;
const NONCE = `roleseal.nonce ${location.pathname}`;
const TIMEOUT_SECONDS = 20;

/** The entry of the history that was left for Keycloak. */
interface Departure {
  hash: string;
  entry: unknown;
  password: boolean;
}

/** Keycloak's code flow with PKCE. The refresh token stays with this tab, and goes with it. */
export class SignIn {
  private readonly client: OidcClient;
  private readonly endpoints: string;
  private readonly authority: string;
  private readonly tokens = new Map<Side, string>();
  private runsOut = Infinity;

  constructor(issuer: string, authority: string) {
    this.authority = authority;
    this.endpoints = `${issuer}/protocol/openid-connect`;
    this.client = new OidcClient({
      authority: issuer,
      // Given, not discovered, so that no answer can send a token to another address.
      metadata: {
        issuer,
        authorization_endpoint: `${this.endpoints}/auth`,
        token_endpoint: `${this.endpoints}/token`,
      },
      client_id: CLIENT,
      redirect_uri: new URL(".", location.href).href,
      scope: "roleseal-authority roleseal-gateway",
      stateStore: new WebStorageStateStore({ store: sessionStorage }),
      requestTimeoutInSeconds: TIMEOUT_SECONDS,
    });
  }

  get active(): boolean {
    return sessionStorage.getItem(KEPT) !== null;
  }

  /** The servers' key for this sign-in, which all tabs share: Keycloak's session, and a nonce. */
  get session(): string | undefined {
    const { sid, nonce } = claimsOf(sessionStorage.getItem(KEPT));
    return sid === undefined || nonce === undefined ? sid : `${sid}~${nonce}`;
  }

  /** Asks without a token, since renewing one would keep an idle sign-in from running out. */
  async wasEnded(): Promise<boolean> {
    const { session } = this;
    if (session === undefined) return false;
    try {
      const address = `${this.authority}/api/v1/sign-in/sessions/${encodeURIComponent(session)}`;
      const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
      const answer = await fetch(address, { credentials: "omit", cache: "no-store", signal });
      return ((await bounded(answer).json()) as Partial<Schemas["SessionState"]>).ended === true;
    } catch {
      return false;
    }
  }

  hasRunOut(): boolean {
    return Date.now() > this.runsOut;
  }

  /** The last access token that it got for a side. */
  latest(side: Side): string | undefined {
    return this.tokens.get(side);
  }

  /**
   * Leaves for Keycloak, to come back to the page that is shown now.
   * @param password whether Keycloak must ask for it even if it knows this browser
   */
  async begin(password = false): Promise<void> {
    const nonce = localStorage.getItem(NONCE) ?? crypto.randomUUID();
    localStorage.setItem(NONCE, nonce);
    const state: Departure = { hash: location.hash, entry: history.state, password };
    const prompt = password ? { prompt: "login" } : {};
    const request = await this.client.createSigninRequest({ state, nonce, ...prompt });
    location.replace(request.url);
  }

  /** Takes Keycloak's answer, if there is one. Gives whether it may have asked for no password. */
  async finish(): Promise<boolean> {
    const answer = location.href;
    if (!new URL(answer).searchParams.has("state")) return false;
    history.replaceState(null, "", location.pathname);
    try {
      const response = await this.client.processSigninResponse(answer);
      this.keep(response.refresh_token);
      const {
        hash = "",
        entry = null,
        password,
      } = Object(response.userState) as Partial<Departure>;
      history.replaceState(entry, "", location.pathname + hash);
      return password !== true;
    } catch (error) {
      if (this.active) return false;
      const reason = error instanceof ErrorResponse ? ` (${error.message})` : "";
      throw new Fault("not-signed-in", `The sign-in did not complete${reason}: sign in again.`);
    }
  }

  async refresh(side: Side): Promise<Grant> {
    const scope = `roleseal-${side}`;
    const token = sessionStorage.getItem(KEPT);
    if (token === null) throw ended();
    try {
      const profile = { sub: "", iss: "", aud: "", exp: 0, iat: 0 };
      const response = await this.client.useRefreshToken({
        // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- not exported
        state: { refresh_token: token, scope, profile, session_state: null },
      });
      if (!this.active) throw ended();
      this.keep(response.refresh_token);
      this.tokens.set(side, response.access_token);
      return { token: response.access_token, seconds: response.expires_in ?? 0 };
    } catch (error) {
      const refused = error instanceof ErrorResponse && error.error === "invalid_grant";
      throw refused || error instanceof Fault ? ended() : unreachable("The sign-in service");
    }
  }

  /** Until the authority or Keycloak has ended it, no tab goes on with it. */
  disown(): void {
    if (this.session !== undefined) localStorage.setItem(DISOWNED, this.session);
  }

  /**
   * Unless the authority knows of its end and can tell it from the rest of its session, this ends
   * the whole session at Keycloak. Else the next person here would be let straight in.
   */
  async end(): Promise<void> {
    const token = sessionStorage.getItem(KEPT) ?? "";
    this.disown();
    // The question takes its key before the token is forgotten.
    const told = claimsOf(token).nonce !== undefined && this.wasEnded();
    this.forget();
    if ((await told) || (await this.endSession(token))) {
      localStorage.removeItem(DISOWNED);
      localStorage.removeItem(NONCE);
    }
  }

  forget(): void {
    sessionStorage.removeItem(KEPT);
    this.tokens.clear();
  }

  private async endSession(refreshToken: string): Promise<boolean> {
    const form = { client_id: CLIENT, refresh_token: refreshToken };
    const response = await fetch(`${this.endpoints}/logout`, {
      method: "POST",
      body: new URLSearchParams(form),
      keepalive: true,
      signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000),
    }).catch(() => undefined);
    // Keycloak answers 400 for a session that has ended already.
    return response?.ok === true || response?.status === 400;
  }

  private keep(refreshToken: string | undefined) {
    if (refreshToken === undefined) return;
    sessionStorage.setItem(KEPT, refreshToken);
    const { iat = 0, exp = Infinity } = claimsOf(refreshToken);
    this.runsOut = Date.now() + 1000 * (exp - iat);
  }
}

/** Whether a session's user signed out of this browser, and nobody is known to have heard. */
export const isDisowned = (session?: string) => session === localStorage.getItem(DISOWNED);

export const ended = () => new Fault("not-signed-in", "Your sign-in has ended: sign in again.");

function claimsOf(token: string | null): {
  sid?: string;
  nonce?: string;
  iat?: number;
  exp?: number;
} {
  try {
    const json = new TextDecoder().decode(base64urlnopad.decode(token?.split(".")[1] ?? ""));
    return Object(JSON.parse(json)) as object;
  } catch {
    return {};
  }
}
