import dagre from "@dagrejs/dagre";
import type { RoleGraph } from "./graph";

/** The smallest box. */
export const NODE = { width: 176, height: 54 };

const WIDEST_BOX = 280;
const PADDING = 28;
const LINE = 19;

export interface Layout {
  /** Whether seniors are to the left of their juniors, rather than above. */
  sideways: boolean;
  /** Its longer side. */
  extent: number;
  places: { name: string; x: number; y: number; width: number; height: number }[];
  links: { senior: string; junior: string }[];
}

/** Wider than this, a picture has to shrink until it is hard to read. */
export const WIDEST = 900;

/** Each place is a box's upper left corner. */
export function layOut(graph: RoleGraph, names: readonly string[]): Layout {
  const upright = draw(graph, names, false);
  if (upright.extent <= WIDEST) return upright;
  const sideways = draw(graph, names, true);
  return sideways.extent < upright.extent ? sideways : upright;
}

function draw(graph: RoleGraph, names: readonly string[], sideways: boolean): Layout {
  // By number, since dagre keeps nodes as an object's keys, and a role may be named "constructor".
  const key = (name: string) => String(names.indexOf(name));
  const links = names.flatMap((junior) =>
    graph.seniors(junior).flatMap((senior) => (names.includes(senior) ? [{ senior, junior }] : [])),
  );
  const boxes = names.map((name) => ({
    name,
    x: 0,
    y: 0,
    ...sizeOf(name, graph.juniorsOutside(name, names) > 0),
  }));
  const drawing = new dagre.graphlib.Graph().setGraph({
    rankdir: sideways ? "LR" : "TB",
    nodesep: sideways ? 10 : 24,
    ranksep: 52,
  });
  boxes.forEach((box) => drawing.setNode(key(box.name), box));
  // Backwards, since dagre puts the last edge first.
  links.toReversed().forEach(({ senior, junior }) => drawing.setEdge(key(senior), key(junior), {}));
  dagre.layout(drawing);
  const places = boxes.map(({ name, x, y, width, height }) => ({
    name,
    x: x - width / 2,
    y: y - height / 2,
    width,
    height,
  }));
  const extent = Math.max(...places.flatMap(({ x, y, width, height }) => [x + width, y + height]));
  return { sideways, extent, places, links };
}

/** Room for the whole name, by a generous guess, as a layout comes before any text is drawn. */
function sizeOf(name: string, secondNote: boolean) {
  const text = Array.from(name).reduce((sum, letter) => sum + widthOf(letter), 0);
  const width = Math.min(WIDEST_BOX, Math.max(NODE.width, text + PADDING));
  const full = Math.ceil(text / (width - PADDING));
  // Lines break between words, which can take one more.
  const lines = full > 1 ? full + 1 : 1;
  return { width, height: NODE.height + LINE * (lines - 1 + Number(secondNote)) };
}

const widthOf = (letter: string) => (/[a-ln-vx-z\d\s.,'-]/.test(letter) ? 9 : 15);
