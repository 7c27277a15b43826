import { each, type Api, type Schemas, type Side } from "../api/client";

export type AuditRecord = Schemas["AuditRecord"];

export interface Filter {
  user?: string;
  actor?: string;
  kind?: string[];
  file?: string;
  role?: string;
  since?: string;
  until?: string;
}

export type Records = AsyncGenerator<AuditRecord, void>;

export function recordsOf(api: Api, side: Side, filter: Filter, newestFirst = false): Records {
  return each((after) => {
    const page = { params: { query: { ...filter, after, newestFirst: String(newestFirst) } } };
    return side === "authority"
      ? api.authority.GET("/api/v1/authority/audit", page)
      : api.gateway.GET("/api/v1/gateway/audit", page);
  });
}

/** Both sides' records as one trail, with a page of each in memory. */
export function trail(api: Api, filter: Filter, newestFirst: boolean): Records {
  return merge(
    recordsOf(api, "authority", filter, newestFirst),
    recordsOf(api, "gateway", filter, newestFirst),
    newestFirst,
  );
}

export async function* merge(one: Records, other: Records, newestFirst: boolean): Records {
  let [a, b] = await Promise.all([one.next(), other.next()]);
  for (;;) {
    if (
      !a.done &&
      (b.done || Date.parse(a.value.time) > Date.parse(b.value.time) === newestFirst)
    ) {
      yield a.value;
      a = await one.next();
    } else if (b.done) {
      return;
    } else {
      yield b.value;
      b = await other.next();
    }
  }
}
