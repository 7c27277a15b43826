import { useState } from "react";
import { useSession } from "../session/context";
import { FormDialog } from "../ui/Dialog";
import { TextField } from "../ui/fields";
import { RolePicker } from "../ui/RolePicker";
import { quote } from "../ui/text";
import { ChangeDialog, type Edit } from "./ChangeDialog";
import type { Role, RoleGraph } from "./graph";

interface Closing {
  onClose: () => void;
}

const optionsOf = (roles: readonly Role[]) =>
  roles.map((role) => ({ value: role.name, detail: role.retired ? "retired" : role.description }));

const link = (role: string, senior: string): Edit => ({ action: "LINK", role, value: senior });

export function AddRole({ graph, under, onClose }: Closing & { graph: RoleGraph; under?: string }) {
  const [name, setName] = useState("");
  const [description, setDescription] = useState("");
  const [seniors, setSeniors] = useState(under === undefined ? [] : [under]);
  const role = name.trim();
  const add: Edit = { action: "ADD", role, value: description.trim() };
  return (
    <ChangeDialog
      title="Add a role"
      submit="Add role"
      done={`The role ${quote(role)} is added.`}
      edits={role === "" ? [] : [add, ...seniors.map((senior) => link(role, senior))]}
      onClose={onClose}
    >
      <div className="pair">
        <TextField label="Name" required value={name} onChange={setName} />
        <TextField label="Description" value={description} onChange={setDescription} />
      </div>
      <RolePicker
        label="Seniors"
        hint="Their holders read all that this role reads. Leave it empty for a role at the top."
        options={optionsOf(graph.roles.filter((one) => !one.retired))}
        value={seniors}
        onChange={setSeniors}
      />
    </ChangeDialog>
  );
}

/** Starts from today's seniors, or from those that a gesture in the graph proposes. */
export function ChangeSeniors(
  props: Closing & { graph: RoleGraph; role: string; proposed?: string[] },
) {
  const { graph, role, onClose } = props;
  const before = graph.seniors(role);
  const [seniors, setSeniors] = useState(props.proposed ?? before);
  const below = graph.reach(role);
  const cut = before.filter((senior) => !seniors.includes(senior));
  return (
    <ChangeDialog
      title={`Seniors of ${quote(role)}`}
      submit="Change seniors"
      done={`The seniors of ${quote(role)} are changed.`}
      edits={[
        ...cut.map((value): Edit => ({ action: "UNLINK", role, value })),
        ...seniors.filter((senior) => !before.includes(senior)).map((senior) => link(role, senior)),
      ]}
      onClose={onClose}
    >
      <RolePicker
        label="Seniors"
        hint="Their holders read all that this role reads."
        options={optionsOf(graph.roles.filter((one) => !below.has(one.name)))}
        value={seniors}
        onChange={setSeniors}
      />
    </ChangeDialog>
  );
}

export function RetireRole({ role, onClose }: Closing & { role: string }) {
  return (
    <ChangeDialog
      danger
      title={`Retire ${quote(role)}?`}
      submit="Retire role"
      done={`The role ${quote(role)} is retired.`}
      edits={[{ action: "RETIRE", role }]}
      onClose={onClose}
    >
      <p>
        Its holders lose it, and nothing more can be sealed to it. Only its seniors, if it has any,
        read its files then. <strong>This cannot be undone.</strong>
      </p>
    </ChangeDialog>
  );
}

export function EditRole({ role, onClose }: Closing & { role: Role }) {
  const { api } = useSession();
  const [name, setName] = useState(role.name);
  const [description, setDescription] = useState(role.description);
  const edits: Edit[] = [];
  if (description.trim() !== role.description) {
    edits.push({ action: "DESCRIBE", role: role.name, value: description.trim() });
  }
  if (name.trim() !== role.name)
    edits.push({ action: "RENAME", role: role.name, value: name.trim() });
  const change = async () => {
    await api.authority.POST("/api/v1/authority/roles/changes", { body: { edits } });
    return "The role is changed.";
  };
  return (
    <FormDialog
      title={`Edit ${quote(role.name)}`}
      submit="Save"
      ready={edits.length > 0}
      action={change}
      onClose={onClose}
    >
      <TextField
        label="Name"
        hint="Its files and members stay with it."
        required
        value={name}
        onChange={setName}
      />
      <TextField label="Description" value={description} onChange={setDescription} />
    </FormDialog>
  );
}
