import { addressOf } from "../shell/address";

export const baseName = (name: string) => name.slice(name.lastIndexOf("/") + 1);

export const folderOf = (name: string) => name.slice(0, Math.max(0, name.lastIndexOf("/")));

/** The whole name of something in a folder, however the folder was typed. */
export function within(folder: string, name: string): string {
  return [...folder.trim().split("/").filter(Boolean), name].join("/");
}

export const folderAddress = (folder: string) => addressOf("/files", { folder });

export const fileAddress = ({ id }: { id: string }) => `/files/${encodeURIComponent(id)}`;

const UNITS = ["bytes", "kB", "MB", "GB", "TB"];

export function sizeOf(bytes: number): string {
  const step = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), UNITS.length - 1);
  const number = (bytes / 1000 ** step).toLocaleString(undefined, { maximumFractionDigits: 1 });
  return `${number}\u00a0${bytes === 1 ? "byte" : (UNITS[step] ?? "")}`;
}
