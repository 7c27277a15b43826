import { NavLink, useMatch } from "react-router";
import { useSession } from "../session/context";
import { keyOf, spaceAddress } from "./addresses";
import { inOrder, useVisibleSpaces } from "./visible";

const MOST = 12;

/** For the side bar: the first of the spaces that the user works in, and the one that is open. */
export function SpaceLinks() {
  const { organisation } = useSession();
  const open = useMatch("/spaces/:space/*")?.params.space;
  const all = inOrder(useVisibleSpaces().data?.spaces ?? []);
  const first = all.filter(({ right, archived }) => right !== "LIST" && !archived).slice(0, MOST);
  const spaces = all.filter((space) => first.includes(space) || keyOf(space) === open);
  if (spaces.length === 0) return null;
  return (
    <ul className="nav-below">
      {spaces.map((space) => (
        <li key={keyOf(space)}>
          <NavLink to={spaceAddress(space)}>
            <bdi className="clip">{space.name}</bdi>{" "}
            {space.originId !== organisation.id && (
              <small className="clip">
                <bdi>{space.origin}</bdi>
              </small>
            )}
          </NavLink>
        </li>
      ))}
    </ul>
  );
}
