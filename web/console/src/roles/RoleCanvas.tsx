import "@xyflow/react/dist/style.css";
import {
  Background,
  Controls,
  Handle,
  Position,
  ReactFlow,
  type Node,
  type NodeProps,
} from "@xyflow/react";
import { useMemo } from "react";
import { plural } from "../ui/text";
import type { Role, RoleGraph } from "./graph";
import { layOut, WIDEST } from "./layout";

interface CanvasProps {
  graph: RoleGraph;
  names: readonly string[];
  chosen?: string;
  /** How many hold each role, if the caller may know. */
  holders?: Map<string, number>;
  onChoose: (name: string | undefined) => void;
  /** Absent for one who may not edit. */
  onEdit?: (action: "LINK" | "UNLINK", senior: string, junior: string) => void;
}

type RoleNode = Node<{ role?: Role; state: "chosen" | "reads" | "plain"; notes: string[] }>;

const NODE_TYPES = { role: Box };
const FIT = { maxZoom: 1.1, padding: "20px" } as const;

export function RoleCanvas({ graph, names, chosen, holders, onChoose, onEdit }: CanvasProps) {
  const { nodes, edges, shape, first } = useMemo(() => {
    const { places, links, sideways, extent } = layOut(graph, names);
    const lit = chosen === undefined ? new Set() : graph.audience(chosen);
    const nodes = places.map(({ name, x, y, ...size }): RoleNode => ({
      id: idOf(graph, name),
      type: "role",
      position: { x, y },
      ...size,
      targetPosition: sideways ? Position.Left : Position.Top,
      sourcePosition: sideways ? Position.Right : Position.Bottom,
      data: {
        role: graph.named(name),
        state: name === chosen ? "chosen" : lit.has(name) ? "reads" : "plain",
        notes: notesOn(graph, name, names, holders),
      },
    }));
    const edges = links.map((link) => ({
      id: `${idOf(graph, link.senior)}-${idOf(graph, link.junior)}`,
      source: idOf(graph, link.senior),
      target: idOf(graph, link.junior),
      className: lit.has(link.junior) ? "reads" : "",
      ariaLabel: `${link.senior} is senior to ${link.junior}`,
    }));
    // A picture that would be too small as a whole starts at the chosen role and its neighbours.
    const near =
      chosen && extent > WIDEST
        ? [chosen, ...graph.seniors(chosen), ...graph.juniors(chosen)]
        : names;
    const first = { ...FIT, nodes: near.map((name) => ({ id: idOf(graph, name) })) };
    return { nodes, edges, shape: JSON.stringify(places), first };
  }, [graph, names, chosen, holders]);
  const nameOf = (id: string) => graph.roles.find((role) => role.id === id)?.name ?? "";

  return (
    <ReactFlow
      key={shape}
      nodes={nodes}
      edges={edges}
      nodeTypes={NODE_TYPES}
      fitView
      fitViewOptions={first}
      minZoom={0.15}
      nodesDraggable={false}
      nodesFocusable={false}
      edgesFocusable={false}
      elementsSelectable={false}
      nodesConnectable={onEdit !== undefined}
      zoomOnScroll={false}
      preventScrolling={false}
      deleteKeyCode={null}
      panActivationKeyCode={null}
      onNodeClick={(_, node) => onChoose(node.data.role?.name)}
      onPaneClick={() => onChoose(undefined)}
      isValidConnection={({ source, target }) => source !== target}
      onConnect={({ source, target }) => onEdit?.("LINK", nameOf(source), nameOf(target))}
      onEdgeClick={
        onEdit && ((_, edge) => onEdit("UNLINK", nameOf(edge.source), nameOf(edge.target)))
      }
    >
      <Background gap={20} />
      <Controls showInteractive={false} fitViewOptions={FIT} />
    </ReactFlow>
  );
}

const idOf = (graph: RoleGraph, name: string) => graph.named(name)?.id ?? "";

function notesOn(
  graph: RoleGraph,
  name: string,
  shown: readonly string[],
  holders?: Map<string, number>,
) {
  const hidden = graph.juniorsOutside(name, shown);
  const own = graph.named(name)?.retired
    ? "Retired"
    : holders && plural(holders.get(name) ?? 0, "member");
  return [own, hidden > 0 && `${plural(hidden, "junior")} not shown`].filter(
    (note) => typeof note === "string",
  );
}

function Box({ data: { role, state, notes }, isConnectable, ...ends }: NodeProps<RoleNode>) {
  return (
    <>
      <Handle
        type="target"
        position={ends.targetPosition ?? Position.Top}
        isConnectable={isConnectable}
      />
      <button
        className={`role-box ${state}`}
        data-retired={role?.retired}
        aria-pressed={state === "chosen"}
        title={role?.name}
      >
        <bdi>{role?.name}</bdi>
        {notes.map((note) => (
          <small key={note}>{note}</small>
        ))}
      </button>
      <Handle
        type="source"
        position={ends.sourcePosition ?? Position.Bottom}
        isConnectable={isConnectable}
      />
    </>
  );
}
