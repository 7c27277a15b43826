import { all } from "../api/client";
import { useListing, useLoad } from "../api/queries";
import { useAttended } from "../ui/useAttended";

const LOOK_AGAIN = 30_000;

/** Asks again for as long as someone is at the page. */
export const useNotices = () =>
  useListing("notices", (api, page) => api.authority.GET("/api/v1/authority/notices", page), {
    refetchInterval: useAttended() ? LOOK_AGAIN : undefined,
  });

export const useRequests = (closedToo: boolean) =>
  useLoad(["requests", closedToo], (api) =>
    all((after) =>
      api.authority.GET("/api/v1/authority/requests", {
        params: { query: { after, all: String(closedToo) } },
      }),
    ),
  );

export const useEmergencies = (reviewedToo: boolean) =>
  useLoad(["emergencies", reviewedToo], (api) =>
    all((after) =>
      api.authority.GET("/api/v1/authority/emergencies", {
        params: { query: { after, all: String(reviewedToo) } },
      }),
    ),
  );

export const useEmergencyRules = () =>
  useListing("emergency rules", (api, page) =>
    api.authority.GET("/api/v1/authority/emergency-rules", page),
  );
