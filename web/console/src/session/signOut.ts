import { type Api, connect, type Side, type TokenSource } from "../api/client";
import { messageOf } from "../api/problem";
import { failedAs } from "../crypto/failure";
import type { SignIn } from "./signIn";

export const SIGNED_OUT = "You have signed out.";

/** Ends a sign-in at both servers, and says how that went. It never fails. */
export async function endAtServers(
  signIn: SignIn,
  addresses: Record<Side, string>,
  everywhere: boolean,
): Promise<string> {
  // The token that is held is tried however old it is, as Keycloak may be down.
  const token: TokenSource = async (side, refused) =>
    (refused === undefined ? signIn.latest(side) : undefined) ?? (await signIn.refresh(side)).token;
  const api = connect(addresses, token);
  const others = everywhere ? await failureOf(endAll(api)) : undefined;
  const own = await bar(api);
  await signIn.end();
  if (others !== undefined) {
    return `You have signed out here, but perhaps not everywhere. ${messageOf(others)}`;
  }
  return own === undefined
    ? SIGNED_OUT
    : `You have signed out of this browser, but a server could not be told. ${messageOf(own)}`;
}

const endAll = (api: Api) =>
  api.authority.POST("/api/v1/authority/sign-ins/endings", { body: {}, keepalive: true });

/** Either side tells the other. Gives the failure that may have left a token in use, if any. */
async function bar(api: Api): Promise<unknown> {
  const sent = { keepalive: true };
  const first = await failureOf(api.authority.DELETE("/api/v1/authority/sign-in", sent));
  if (first === undefined) return undefined;
  const second = await failureOf(api.gateway.DELETE("/api/v1/gateway/sign-in", sent));
  if (second === undefined) return undefined;
  return [first, second].find((failure) => !isRefusal(failure));
}

/** Whether the sign-in is not accepted any more. */
export const isRefusal = (error: unknown) =>
  failedAs(error, "not-allowed") || failedAs(error, "not-signed-in");

const failureOf = (call: Promise<unknown>) =>
  call.then(
    () => undefined,
    (error: unknown) => error,
  );
