import { body, type Schemas } from "../api/client";
import type { Fault } from "../api/problem";
import { withoutArmor } from "../crypto/armor";
import { toBase64 } from "../crypto/bytes";
import { damaged, failedAs, invalid } from "../crypto/failure";
import { AGE_FORMAT, readHeader } from "../crypto/header";
import { quote } from "../crypto/names";
import { openPayload, plaintextLength } from "../crypto/payload";
import { roleStanzasIn } from "../crypto/stanza";
import { type Chunks, chunksOf } from "../crypto/streams";
import type { Context } from "./context";
import { openHeader } from "./opener";

// Sealed files on the user's own disk. Only their headers go to a server.

export async function* contentOf(file: File): Chunks {
  try {
    yield* chunksOf(file.stream());
  } catch {
    throw invalid(
      `${quote(file.name)} cannot be read, or has changed since it was chosen: choose it again.`,
    );
  }
}

/** Opens the first of the file's stanzas that the user is entitled to. */
export async function openDetached(context: Context, file: File) {
  const { header, stanzas } = await read(file);
  const binary = (await file.slice(0, AGE_FORMAT.length).text()) === AGE_FORMAT;
  const size = binary ? plaintextLength(file.size - header.encoded.length) : undefined;
  let refusal: Fault | undefined;
  for (const stanza of stanzas) {
    try {
      const { key, writer } = await openHeader(context, header, stanza);
      const opened = () => openPayload(header, key, payloadOf(file), stanza.binding?.payloadDigest);
      return {
        stanza,
        writer,
        size,
        plaintext: () => (size === undefined ? opened() : ofLength(size, opened())),
      };
    } catch (error) {
      if (!failedAs(error, "not-allowed")) throw error;
      refusal ??= error;
    }
  }
  throw refusal ?? notOurs();
}

/** Every stanza is recalled, since any one of them opens the file. */
export async function recallDetached({ api }: Context, file: File): Promise<void> {
  for (const stanza of (await read(file)).stanzas) {
    await body(
      api.gateway.POST("/api/v1/gateway/recalls", { body: { stanza: toBase64(stanza.body) } }),
    );
  }
}

/** Lifts an administrator's recall of each stanza. */
export async function unrecallDetached({ api }: Context, file: File) {
  const answers: Schemas["Unrecalled"][] = [];
  for (const stanza of (await read(file)).stanzas) {
    const request = { body: { stanza: toBase64(stanza.body) } };
    answers.push(await body(api.gateway.POST("/api/v1/gateway/unrecalls", request)));
  }
  return answers;
}

/** A browser calls a download finished once the announced length has come, so that must be true. */
export async function* ofLength(length: number, chunks: Chunks): Chunks {
  let passed = 0;
  for await (const chunk of chunks) {
    passed += chunk.length;
    if (passed > length) break;
    yield chunk;
  }
  if (passed !== length) {
    throw damaged(
      "The file does not have the size that it had when it was chosen: choose it again.",
    );
  }
}

async function read(file: File) {
  const { header, payload } = await readHeader(withoutArmor(contentOf(file)));
  const stanzas = roleStanzasIn(header);
  if (stanzas.length === 0) throw notOurs();
  return { header, payload, stanzas };
}

async function* payloadOf(file: File): Chunks {
  yield* (await read(file)).payload;
}

function notOurs(): Fault {
  return invalid("This age file is not sealed to roles: open it with age and its own key.");
}
