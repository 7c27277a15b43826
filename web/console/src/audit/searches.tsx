import { useState } from "react";
import { body } from "../api/client";
import { messageOf } from "../api/problem";
import { useLoad, useUsers } from "../api/queries";
import { Combobox } from "../ui/Combobox";
import { Checkbox } from "../ui/fields";
import { bestFirst } from "../ui/text";
import { useSettled } from "../ui/useSettled";

interface SearchProps {
  text: string;
  onText: (text: string) => void;
  onPick: (value: string) => void;
}

export function FileSearch({ text, onText, onPick }: SearchProps) {
  const [partners, setPartners] = useState(false);
  const search = text.trim();
  const { data, error } = useLoad(
    ["search", "files to explain", search, partners],
    (api) =>
      body(
        search === ""
          ? api.gateway.GET("/api/v1/gateway/files")
          : api.gateway.GET("/api/v1/gateway/files/search", {
              params: { query: { text: search, partners } },
            }),
      ),
    { enabled: useSettled(text) === text },
  );
  const missing = data?.unreachable.map((partner) => `${partner} did not answer.`).join(" ");
  const none = partners
    ? "No name has that in it, here or among the partners' files for your exposed roles."
    : "No name here has that in it. Partners were not asked.";
  return (
    <div className="stack">
      <Combobox
        label="File"
        placeholder="Type to find a file"
        text={text}
        onText={onText}
        onPick={onPick}
        options={(data?.items ?? []).map((file) => ({
          value: file.id,
          label: file.name,
          detail: `${file.owner}, ${file.origin}`,
        }))}
        none={error ? messageOf(error) : data ? `${none} ${missing ?? ""}` : "Searching…"}
      />
      <Checkbox label="Search partners' files too" checked={partners} onChange={setPartners} />
    </div>
  );
}

/** Also takes a name that is not listed: a partner's user, or one who has never signed in. */
export function PersonSearch({ text, onText, onPick }: SearchProps) {
  const names = (useUsers().data ?? []).filter((user) => !user.deleted).map((user) => user.name);
  const typed = text.trim();
  const known = bestFirst(names, typed, (name) => name).map((value) => ({ value }));
  const asTyped = { value: typed, detail: "ask about this name" };
  return (
    <Combobox
      label="Person"
      placeholder="Anyone; a partner's user is ORG/NAME"
      text={text}
      onText={onText}
      onPick={onPick}
      options={known.length === 0 && typed !== "" ? [asTyped] : known}
      none="Type a name."
    />
  );
}
