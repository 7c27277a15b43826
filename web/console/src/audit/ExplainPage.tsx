import "./audit.css";
import { Route } from "lucide-react";
import { useState } from "react";
import { all } from "../api/client";
import { useLoad } from "../api/queries";
import { Page } from "../ui/Page";
import { Empty, Loaded } from "../ui/states";
import { useParam } from "../ui/useParam";
import { Explained } from "./Explained";
import { FileSearch, PersonSearch } from "./searches";

export function ExplainPage() {
  const [id, setId] = useParam("file");
  const [user, setUser] = useParam("user");
  // Typing takes back what was picked, so that no answer stands under another name than its own.
  const [fileText, setFileText] = useState("");
  const [userText, setUserText] = useState("");
  const found = useLoad(
    ["explained", id],
    (api) =>
      all((after) =>
        api.gateway.GET("/api/v1/gateway/files/versions", { params: { query: { id, after } } }),
      ),
    { enabled: id !== "" },
  );
  const latest = found.data?.at(-1);
  return (
    <Page
      title="Who can read"
      description="See who reads each version of a file, and why one person can or cannot."
    >
      <div className="pair">
        <FileSearch
          text={latest?.name ?? fileText}
          onText={(text) => {
            setFileText(text);
            setId("");
          }}
          onPick={setId}
        />
        <PersonSearch
          text={user || userText}
          onText={(text) => {
            setUserText(text);
            setUser("");
          }}
          onPick={setUser}
        />
      </div>
      {id === "" ? (
        <Empty icon={Route} title="Choose a file">
          You then see each reader, with the chain of roles that leads to the file.
        </Empty>
      ) : (
        <Loaded query={found}>
          {(versions) => latest && <Explained latest={latest} versions={versions} user={user} />}
        </Loaded>
      )}
    </Page>
  );
}
