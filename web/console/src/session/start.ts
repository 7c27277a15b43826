import { bounded } from "../api/bounded";
import { body, connect, type Schemas } from "../api/client";
import { Fault, faultOf, unreachable } from "../api/problem";
import { fromBase64 } from "../crypto/bytes";
import { setNameKey } from "../device/conceal";
import { pinnedIntroduction } from "../device/pins";
import { adoptPlainRecords } from "../device/seen";
import { engineOf } from "../engine/remote";
import type { Session } from "./context";
import { isDisowned, SignIn } from "./signIn";
import { endAtServers } from "./signOut";
import { type OnEnd, Visit } from "./visit";

/** The session, or nothing if it has ended or the browser is on its way to Keycloak. */
export async function start(onEnd: OnEnd): Promise<Session | undefined> {
  if (!isSecureContext) {
    throw new Fault("invalid", "Browsers allow cryptography only over HTTPS: use that address.");
  }
  const authority = new URL("..", location.href).href.replace(/\/$/, "");
  const settings = await signInSettings(authority);
  const signIn = new SignIn(settings.issuer, authority);
  const unasked = await signIn.finish();
  if (!signIn.active) {
    await signIn.begin();
    return undefined;
  }
  const { id, name, gateway } = await pinnedIntroduction(authority, settings.introduction);
  const addresses = { authority, gateway };
  if (isDisowned(signIn.session)) {
    await finishSigningOut(signIn, addresses);
    return undefined;
  }
  if (unasked && (await signIn.wasEnded())) {
    // Keycloak's session has outlived a sign-out here, for the company's other applications.
    await signIn.end();
    await signIn.begin(true);
    return undefined;
  }
  const visit = new Visit(signIn, addresses, onEnd);
  const user = await userOf(visit, id).catch((error: unknown) => {
    if (!visit.over) throw error;
  });
  if (!user || visit.over) return undefined;
  const session: Session = {
    ...user,
    api: connect(addresses, visit.token, async (request) =>
      (await engineOf(session)).sign(request),
    ),
    token: visit.token,
    addresses,
    settings,
    organisation: { id, name },
    signOut: () => visit.signOut(false),
    signOutEverywhere: () => visit.signOut(true),
  };
  return session;
}

async function userOf(visit: Visit, home: string): Promise<Pick<Session, "me" | "nameKey">> {
  const me = await visit.me();
  const { key } = await body(visit.api.authority.GET("/api/v1/authority/address-key"));
  const nameKey = fromBase64(key);
  setNameKey(nameKey);
  await adoptPlainRecords({ home, userId: me.id });
  return { me, nameKey };
}

async function finishSigningOut(signIn: SignIn, addresses: Session["addresses"]): Promise<void> {
  const { session } = signIn;
  await endAtServers(signIn, addresses, false);
  // Keycloak would only let the same person in again.
  if (isDisowned(session)) throw unreachable("The sign-in service");
  history.replaceState(null, "", location.pathname);
  await signIn.begin();
}

async function signInSettings(authority: string): Promise<Schemas["SignInSettings"]> {
  const response = await fetch(`${authority}/api/v1/sign-in`).catch(() => {
    throw unreachable("The server");
  });
  const answer: unknown = await bounded(response)
    .json()
    .catch(() => undefined);
  if (!response.ok || answer === undefined) throw faultOf(answer, response.status);
  return answer as Schemas["SignInSettings"];
}
