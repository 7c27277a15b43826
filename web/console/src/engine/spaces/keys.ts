import { body } from "../../api/client";
import { Fault } from "../../api/problem";
import { fromBase64 } from "../../crypto/bytes";
import { NameKey } from "../../crypto/name-key";
import { checkNameKey, editorKeyIn, nameKeyIn, parseSealedKey } from "../../crypto/sealed-key";
import type { SigningKey } from "../../crypto/signing";
import type { Space } from "../../crypto/space";
import type { Context } from "../context";
import { openHeader } from "../opener";
import type { SpaceInfo, SpaceRef } from "./types";

// Whichever way a key comes, it is taken only if the signed board names it.

/** The parameters of a route that reads a space, here or at a partner. */
export const readingOf = ({ id, originId }: SpaceRef) => ({
  path: { space: id },
  query: { origin: originId },
});

export async function nameKeyOf(context: Context, info: SpaceInfo, space: Space): Promise<NameKey> {
  if (info.right === "LIST") return checkNameKey(await issuedNameKey(context, space), space);
  const file = fromBase64((await sealedKeys(context, info)).nameKey);
  const sealed = await parseSealedKey(file, info.originId, space.id, "name key");
  return nameKeyIn(sealed, (await openHeader(context, sealed.header, sealed.stanza)).key, space);
}

export async function editorKeyOf(
  context: Context,
  ref: SpaceRef,
  space: Space,
): Promise<SigningKey> {
  const { editorKey } = ref.originId === context.account.home ? await sealedKeys(context, ref) : {};
  if (editorKey === undefined) {
    throw new Fault("not-allowed", "You do not edit this space: ask its manager.");
  }
  const sealed = await parseSealedKey(fromBase64(editorKey), ref.originId, space.id, "editor key");
  return editorKeyIn(sealed, (await openHeader(context, sealed.header, sealed.stanza)).key, space);
}

function sealedKeys({ api }: Context, ref: SpaceRef) {
  return body(api.gateway.GET("/api/v1/gateway/spaces/{space}/keys", { params: readingOf(ref) }));
}

/** For an administrator or an auditor who is not in the space. */
async function issuedNameKey({ api, device }: Context, { id }: Space) {
  const { identity } = await device.held();
  const { wrapped } = await body(
    api.authority.POST("/api/v1/authority/spaces/{space}/name-key", {
      params: { path: { space: id } },
      body: { deviceId: identity.id },
    }),
  );
  return NameKey.open(identity.kemKey, id, fromBase64(wrapped));
}
