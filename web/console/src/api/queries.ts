import { QueryClient, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { useSession } from "../session/context";
import { all, body, type Api, type Page } from "./client";
import { Fault } from "./problem";

export const cache = new QueryClient({
  defaultOptions: {
    queries: {
      staleTime: 5_000,
      // An intranet may be up while the browser believes itself offline.
      networkMode: "always",
      retry: (failures, error) =>
        failures < 1 && error instanceof Fault && error.kind === "unreachable",
    },
    mutations: { networkMode: "always" },
  },
});

/** Loads something, and again after each change that is made here. */
export function useLoad<T>(
  key: readonly unknown[],
  load: (api: Api) => Promise<T>,
  options: {
    enabled?: boolean;
    refetchInterval?: number;
    staleTime?: "static" | 0;
    gcTime?: 0;
  } = {},
): UseQueryResult<T> {
  const { api } = useSession();
  return useQuery({ queryKey: key, queryFn: () => load(api), ...options });
}

type PageQuery = { params: { query: { after?: string } } };

/** Loads a whole listing that takes no parameter but its position. */
export function useListing<T>(
  key: string,
  fetchPage: (api: Api, page: PageQuery) => Promise<{ data?: Page<T>; response: Response }>,
  options?: { enabled?: boolean; refetchInterval?: number },
): UseQueryResult<T[]> {
  return useLoad(
    [key],
    (api) => all((after) => fetchPage(api, { params: { query: { after } } })),
    options,
  );
}

export const useMe = () =>
  useLoad(["me"], (api) => body(api.authority.GET("/api/v1/authority/me")));

export const useRoles = () =>
  useListing("roles", (api, page) => api.authority.GET("/api/v1/authority/roles", page));

export const useManagers = () =>
  useListing("managers", (api, page) => api.authority.GET("/api/v1/authority/managers", page));

export const usePartners = () =>
  useListing("partners", (api, page) => api.authority.GET("/api/v1/authority/partners", page));

/** The grants that the caller may see. */
export const useMembers = (enabled = true) =>
  useListing("members", (api, page) => api.authority.GET("/api/v1/authority/members", page), {
    enabled,
  });

export const useUsers = () =>
  useListing("users", (api, page) => api.authority.GET("/api/v1/authority/users", page));

/** Everyone's for an administrator or an auditor, and otherwise the caller's own. */
export const useDevices = () =>
  useListing("all devices", (api, page) => api.authority.GET("/api/v1/authority/devices", page));
