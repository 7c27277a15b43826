import { body } from "../../api/client";
import { noSuchSpace } from "../../crypto/board-set";
import type { Space } from "../../crypto/space";
import type { Context } from "../context";
import { OpenSpace } from "./open-space";
import type { SpaceInfo, SpaceRef } from "./types";

/** Beyond so many entries in all, the spaces that were used longest ago are closed. */
const MOST_ENTRIES = 500_000;

interface Slot {
  opening: Promise<OpenSpace>;
  opened?: OpenSpace;
}

/** The spaces that this worker holds open. They end with it, at sign-out. */
export class OpenSpaces {
  readonly #context: Context;
  /** The one that was used last comes last. */
  readonly #slots = new Map<string, Slot>();

  constructor(context: Context) {
    this.#context = context;
  }

  /** A space that no signed board lists is left out, whatever the gateway says. */
  async visible() {
    const { api, boards } = this.#context;
    const { spaces, unreachable } = await body(api.gateway.GET("/api/v1/gateway/spaces"));
    const origins = await boards.spaces();
    const found = spaces.flatMap(({ id, originId, right }) => {
      const origin = origins.get(originId);
      const listed = origin?.spaces.get(id);
      if (!origin || !listed) return [];
      const { name, archived } = listed;
      return { listed, info: { id, originId, origin: origin.name, name, archived, right } };
    });
    return { found, unreachable };
  }

  async find(ref: SpaceRef): Promise<{ listed: Space; info: SpaceInfo }> {
    const found = (await this.visible()).found.find(({ info }) => keyOf(info) === keyOf(ref));
    if (found) return found;
    this.close(ref);
    throw noSuchSpace();
  }

  /** @param found spares the listing, for a caller who has just had it */
  get(
    ref: SpaceRef,
    found?: { listed: Space; info: SpaceInfo },
    onRead?: (entries: number) => void,
  ): Promise<OpenSpace> {
    const key = keyOf(ref);
    const slot = this.#slots.get(key) ?? this.#begin(ref, found, onRead);
    this.#slots.delete(key);
    this.#slots.set(key, slot);
    return slot.opening;
  }

  /** One of them, or all. */
  close(ref?: SpaceRef): void {
    if (ref) this.#slots.delete(keyOf(ref));
    else this.#slots.clear();
  }

  #begin(...[ref, found, onRead]: Parameters<OpenSpaces["get"]>): Slot {
    const slot: Slot = {
      opening: Promise.resolve(found ?? this.find(ref)).then(({ info, listed }) =>
        OpenSpace.open(this.#context, info, listed, onRead),
      ),
    };
    slot.opening.then(
      (opened) => {
        slot.opened = opened;
        this.#makeRoom(slot);
      },
      () => this.#slots.get(keyOf(ref)) === slot && this.close(ref),
    );
    return slot;
  }

  #makeRoom(kept: Slot): void {
    const sizeOf = ({ opened }: Slot) => opened?.tree.size ?? 0;
    let held = [...this.#slots.values()].reduce((sum, slot) => sum + sizeOf(slot), 0);
    for (const [key, slot] of this.#slots) {
      if (held <= MOST_ENTRIES || slot === kept || !slot.opened) continue;
      held -= sizeOf(slot);
      this.#slots.delete(key);
    }
  }
}

const keyOf = ({ originId, id }: SpaceRef) => `${originId}/${id}`;
