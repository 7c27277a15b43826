import { type Api, body, each, type Schemas } from "../api/client";
import { csvCell } from "../audit/exporting";

export type Period = Schemas["AccessPeriod"];
export type Unknown = Schemas["UnknownStretch"];

/** A stored file of this organisation, or a whole space. */
export interface Subject {
  kind: "file" | "space";
  id: string;
}

export interface Report {
  since: string;
  until: string;
  periods: Period[];
  opens: Schemas["ReaderOpens"][];
  unknown: Unknown[];
  notes: string[];
}

/** Who could have read within a period, and who did. An end that is left out is open. */
export async function reportOf(
  api: Api,
  subject: Subject,
  query: { since?: string; until?: string },
): Promise<Report> {
  const { id } = subject;
  const opens = await body(
    subject.kind === "space"
      ? api.gateway.GET("/api/v1/gateway/history/spaces/{space}/opens", {
          params: { path: { space: id }, query },
        })
      : api.gateway.GET("/api/v1/gateway/history/files/{id}/opens", {
          params: { path: { id }, query },
        }),
  );
  const { since, until } = opens;
  const { question, unknown } = await questionOf(api, subject, since, until);
  const notes = new Set<string>();
  const periods: Period[] = [];
  const pages = each(async (after) => {
    const page = await api.authority.POST("/api/v1/authority/history/periods", {
      params: { query: { after } },
      body: question,
    });
    if (after === undefined) unknown.push(...(page.data?.unknown ?? []));
    page.data?.notes.forEach((note) => notes.add(note));
    return page;
  });
  for await (const period of pages) periods.push(period);
  return {
    since,
    until,
    periods,
    opens: opens.readers,
    unknown: [...unknown, ...opens.unknown],
    notes: [...notes],
  };
}

/** It fails as invalid where that moment is not known. */
export async function explanationAt(api: Api, subject: Subject, user: string, at: string) {
  const { question } = await questionOf(api, subject, at, at);
  return body(
    api.authority.POST("/api/v1/authority/history/explanations", {
      params: { query: { user } },
      body: question,
    }),
  );
}

async function questionOf(api: Api, { kind, id }: Subject, since: string, until: string) {
  if (kind === "space")
    return { question: { since, until, spaceId: id }, unknown: [] as Unknown[] };
  const { spans, unknown } = await body(
    api.gateway.GET("/api/v1/gateway/history/files/{id}", {
      params: { path: { id }, query: { since, until } },
    }),
  );
  return { question: { since, until, spans }, unknown };
}

/** Why they held the first role of the chain. */
export function basisOf({ basis, group, copyOnly }: Period): string {
  const words = {
    GRANT: "by name",
    REQUEST: "on request",
    GROUP: `in the group ${group ?? ""}`,
    EMERGENCY: "in an emergency",
    ROLE: "every holder",
    PARTNER: "at a partner",
  };
  return words[basis] + (copyOnly ? ", from a saved copy" : "");
}

/** The file that `roleseal access-report -o` writes. */
export function csvOf(report: Report): string {
  const note = (what: string, text: string) => [
    what,
    "",
    "",
    report.since,
    report.until,
    "",
    "",
    text,
  ];
  const rows = [
    ["what", "user", "user id", "from", "until", "versions", "chain", "detail"],
    note("period", ""),
    ...report.unknown.map(({ about, from, until, reason }) => [
      `${about.toLowerCase()} unknown`,
      "",
      "",
      from,
      until,
      "",
      "",
      reason,
    ]),
    ...report.periods.map((one) => [
      ...["could read", one.user ?? "", one.userId ?? "", one.from, one.until ?? ""],
      ...[one.versions ?? "", one.chain.join(" > "), basisOf(one)],
    ]),
    ...report.opens.map(({ user, userId, first, last, opens }) => [
      ...["opened", user, userId, first, last, "", ""],
      opens === 1 ? "once" : `${opens} times`,
    ]),
    ...report.notes.map((sentence) => note("note", sentence)),
  ];
  return `\ufeff${rows.map((row) => `${row.map(csvCell).join(",")}\r\n`).join("")}`;
}
