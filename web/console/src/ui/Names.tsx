/** Every one of some names, in a box that scrolls if they are many. */
export function Names({ names, label }: { names: readonly string[]; label: string }) {
  return (
    <ul className="names" aria-label={label} tabIndex={0}>
      {names.map((name, index) => (
        <li key={index}>
          <bdi>{name}</bdi>
        </li>
      ))}
    </ul>
  );
}
