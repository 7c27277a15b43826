import createClient, { type Client } from "openapi-fetch";
import type { components, paths } from "../../generated/schema";
import type { DeviceRequest } from "../crypto/identity";
import { bounded, lengthOf, unreadable } from "./bounded";
import { Fault, faultOf, unreachable } from "./problem";

/** How many pages may be held at once, and how many may be empty in a row. */
const MAX_PAGES = 10_000;
const MAX_HELD_LENGTH = 256 << 20;
const MAX_POSITION_LENGTH = 4096;

export type Schemas = components["schemas"];
export type Side = "authority" | "gateway";

/** Gives a side's token; a new one if `refused` is the one that it has. */
export type TokenSource = (side: Side, refused?: string) => Promise<string>;

/** Gives this browser's signature on a request, in base64. */
export type Signer = (request: DeviceRequest) => Promise<string>;

type RoutesOf<S extends Side> = Pick<paths, Extract<keyof paths, `/api/v1/${S}/${string}`>>;

/** Each side's routes, with that side's token. A call that fails throws a `Fault`. */
export type Api = { [S in Side]: Client<RoutesOf<S>> };

const LONGEST_PAUSE_SECONDS = 30;

/** A turn may come only when another transfer ends, and that can be a slow one. */
const LONGEST_WAIT_SECONDS = 3600;

const QUERY_HEADER = "Roleseal-Query";
const SIGNATURE_HEADER = "Roleseal-Device-Signature";
const SIGNATURE_WANTED = 428;

/**
 * Sends its query in a header, since proxies log addresses and a query holds names. The address
 * keeps a placeholder for each value, by which the server notices a header that was dropped.
 */
class DiscreetRequest extends Request {
  constructor(target: RequestInfo | URL, init?: RequestInit) {
    const address = new URL(target instanceof Request ? target.url : target);
    const query = address.search.slice(1);
    address.search = query.replace(/=[^&]*/g, `=${QUERY_HEADER}`);
    super(address, init);
    if (query !== "") this.headers.set(QUERY_HEADER, query);
  }
}

/** Needs no page, so a worker can have a client too. */
export function connect(addresses: Record<Side, string>, token: TokenSource, sign?: Signer): Api {
  const options = (side: Side) => ({
    baseUrl: addresses[side],
    Request: DiscreetRequest,
    fetch: (request: Request) => sendSignedIfWanted(request, side, token, sign),
  });
  return {
    authority: createClient(options("authority")),
    gateway: createClient(options("gateway")),
  };
}

/** The server knows which routes need a device's signature, and asks for it with its own time. */
async function sendSignedIfWanted(
  request: Request,
  side: Side,
  token: TokenSource,
  sign?: Signer,
): Promise<Response> {
  if (sign && request.method !== "GET") request.headers.set(SIGNATURE_HEADER, "offered");
  let response = await sendInTurn(request, side, token);
  if (sign && response.status === SIGNATURE_WANTED) {
    const time = new Date(response.headers.get("Date") ?? Date.now());
    request.headers.set(SIGNATURE_HEADER, await sign(await toSign(request, side, time)));
    response = await sendInTurn(request, side, token);
  }
  if (!response.ok) {
    throw faultOf(await response.json().catch(() => undefined), response.status);
  }
  return response;
}

async function toSign(request: Request, side: Side, time: Date): Promise<DeviceRequest> {
  const { pathname } = new URL(request.url);
  const path = pathname.slice(pathname.lastIndexOf(`/api/v1/${side}/`) + "/api/v1".length);
  const query = request.headers.get(QUERY_HEADER);
  const body = new Uint8Array(await request.clone().arrayBuffer());
  return { method: request.method, target: query === null ? path : `${path}?${query}`, body, time };
}

/** A request that was refused with 429 has done nothing, so any may be repeated. */
async function sendInTurn(request: Request, side: Side, token: TokenSource): Promise<Response> {
  for (let waited = 0; ;) {
    const first = await token(side);
    let response = await sendWith(first, request.clone(), side);
    if (response.status === 401) {
      response = await sendWith(await token(side, first), request.clone(), side);
    }
    const asked = response.status === 429 ? Number(response.headers.get("Retry-After")) : 0;
    if (!(asked >= 1 && asked <= LONGEST_PAUSE_SECONDS && waited <= LONGEST_WAIT_SECONDS)) {
      return response;
    }
    // Ever more rarely, as each try sends the whole body.
    const seconds = Math.min(Math.max(asked, waited / 8), LONGEST_PAUSE_SECONDS);
    await pause(seconds, request.signal);
    waited += seconds;
  }
}

async function pause(seconds: number, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  await new Promise<void>((resume) => {
    const end = () => {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
      resume();
    };
    const timer = setTimeout(end, seconds * 1000);
    signal.addEventListener("abort", end);
  });
  signal.throwIfAborted();
}

async function sendWith(token: string, request: Request, side: Side): Promise<Response> {
  request.headers.set("Authorization", `Bearer ${token}`);
  try {
    return bounded(
      await fetch(request, { redirect: "error", credentials: "omit", cache: "no-store" }),
    );
  } catch (error) {
    throw request.signal.aborted ? error : unreachable(`The ${side}`);
  }
}

/** The body of an answer that has one. */
export async function body<T>(call: Promise<{ data?: T; response: Response }>): Promise<T> {
  const { data, response } = await call.catch((error: unknown) => {
    throw error instanceof SyntaxError ? unreadable() : error;
  });
  if (data === undefined) throw faultOf(undefined, response.status);
  return data;
}

export interface Page<T> {
  items: T[];
  next?: string;
}

/** Every item of a listing, page by page. */
export async function* each<T>(
  fetchPage: (after?: string) => Promise<{ data?: Page<T>; response: Response }>,
): AsyncGenerator<T, void> {
  const visited = new Set<string | undefined>();
  let after: string | undefined;
  let empty = 0;
  do {
    if (visited.has(after)) throw faulty("goes round in a circle");
    if (empty === MAX_PAGES) throw faulty("has no end");
    if (String(after).length > MAX_POSITION_LENGTH)
      throw faulty("goes on at a position that is too long");
    visited.add(after);
    const page: Page<T> = await body(fetchPage(after));
    yield* page.items;
    empty = page.items.length === 0 ? empty + 1 : 0;
    after = page.next;
  } while (after !== undefined);
}

/** Every item of a listing, which is given up before it fills the memory. */
export async function all<T>(
  fetchPage: (after?: string) => Promise<{ data?: Page<T>; response: Response }>,
): Promise<T[]> {
  const items: T[] = [];
  let pages = 0;
  let length = 0;
  const counting = async (after?: string) => {
    if (pages++ === MAX_PAGES || length > MAX_HELD_LENGTH) {
      throw faulty("is too long to hold, and may have no end");
    }
    return fetchPage(after).then((answer) => {
      length += lengthOf(answer.response);
      return answer;
    });
  };
  for await (const item of each(counting)) items.push(item);
  return items;
}

function faulty(how: string): Fault {
  return new Fault("internal", `The server's listing ${how}: tell its administrator.`);
}
