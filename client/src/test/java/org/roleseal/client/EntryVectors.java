package org.roleseal.client;

import static org.roleseal.client.VectorMaker.NOW;
import static org.roleseal.client.VectorMaker.flipped;
import static org.roleseal.client.VectorMaker.resized;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.encoding.Encoder;
import org.roleseal.crypto.encoding.Label;
import org.roleseal.crypto.envelope.Hkdf;
import org.roleseal.crypto.naming.Ids;
import org.roleseal.crypto.naming.Names;
import org.roleseal.crypto.postquantum.KemKeyPair;
import org.roleseal.crypto.signing.SealingKey;
import org.roleseal.crypto.signing.SigningKey;
import org.roleseal.crypto.space.Attributes;
import org.roleseal.crypto.space.Entry;
import org.roleseal.crypto.space.NameKey;
import org.roleseal.crypto.space.Position;

/** Cases of the names in a space, and of the entries that hold them. */
final class EntryVectors {
  private static final Attributes TABLE = new Attributes("Visits é.csv", NOW.plusMillis(7), false);

  private final VectorMaker maker;
  private final NameKey names;
  private final Position file;

  EntryVectors(VectorMaker maker) {
    this.maker = maker;
    names = maker.nameKey;
    file = Position.newFile(maker.spaceId, Ids.random());
  }

  void add() {
    names();
    folding();
    issuedKeys();
    goodEntries();
    forgeries();
    positions();
    boxes();
  }

  private void names() {
    List.of(" a ", "...", "e\u0301", "a\\b", "x".repeat(1024))
        .forEach(name -> text(true, "entry-name", name));
    List.of("", ".", "..", "a/b", "a\0", "a\nb", "\u202egpj.exe", "é".repeat(513))
        .forEach(name -> text(false, "entry-name", name));
  }

  private void folding() {
    List<String> spellings =
        List.of("Maß", "MAẞ", "ΟΔΟΣ οδος", "İı", "E\u0301", "\u212a\u212b", "ﬃǅ", "ᾈ\u0345", " A ");
    spellings.forEach(name -> text(true, "folding", name));
    // Beyond the first plane; new in Unicode 16.0; and letters of 17.0, which stay as they are.
    List.of(0x10400, 0x10d50, 0xa7ce, 0x16ea0)
        .forEach(c -> text(true, "folding", "A" + Character.toString(c) + "\u0301Z"));
    for (String parent : List.of(maker.spaceId, file.parentId())) {
      for (String name : List.of("Maß", "MASS", "masse")) {
        String about = name + (parent.equals(maker.spaceId) ? " at the top" : " in a folder");
        maker.add(true, "tag", about, Map.of("parentId", parent, "text", name));
      }
    }
  }

  private void issuedKeys() {
    String kind = "issued-name-key";
    var own = maker.kemKey.publicKey();
    maker.add(true, kind, "to this device", names.issue(own, maker.spaceId));
    maker.add(false, kind, "for another space", names.issue(own, Ids.random()));
    var other = KemKeyPair.generate().publicKey();
    maker.add(false, kind, "to another device", names.issue(other, maker.spaceId));
  }

  private void goodEntries() {
    add(true, "a file", signed(file, TABLE));
    add(true, "a folder", signed(Position.newFolder(maker.spaceId, maker.spaceId), TABLE));
    add(true, "removed, at its second version", signed(file.withNextVersion().inBin(), TABLE));
    var before1970 = new Attributes("run", Instant.ofEpochMilli(-1), true);
    add(true, "executable, from before 1970", signed(file, before1970));
    add(true, "with a name that fills its block", signed(file, TABLE.named("x".repeat(32))));
    add(true, "with the longest name", signed(file, TABLE.named("x".repeat(1024))));
  }

  private void forgeries() {
    Entry real = signed(file, TABLE);
    Entry other = signed(file, TABLE.named("other"));
    add(false, "signed by a reader", Entry.sign(SigningKey.generate(), names, file, TABLE));
    add(false, "of another space", signed(Position.newFile(Ids.random(), file.parentId()), TABLE));
    add(
        false,
        "marked as removed",
        new Entry(file.inBin(), real.tag(), real.box(), real.signature()));
    add(false, "with another's name", new Entry(file, other.tag(), other.box(), real.signature()));
    add(
        false,
        "under another name key",
        Entry.sign(maker.editorKey, NameKey.generate(), file, TABLE));
    maker.add(false, "entry", "cut short", resized(real.encode(), -1));
    maker.add(false, "entry", "with more behind it", resized(real.encode(), 1));
    maker.add(false, "entry", "of version 3", flipped(real.encode(), 0, 2));
  }

  private void positions() {
    String space = maker.spaceId;
    String id = file.id();
    add(false, "of revision 0", signed(new Position(space, id, space, false, false, 0, 1), TABLE));
    add(
        false,
        "a file of version 0",
        signed(new Position(space, id, space, false, false, 1, 0), TABLE));
    add(
        false,
        "a folder with a version",
        signed(new Position(space, id, space, true, false, 1, 1), TABLE));
    add(false, "in itself", signed(new Position(space, id, id, true, false, 1, 0), TABLE));
    add(
        false,
        "with the space's id",
        signed(new Position(space, space, id, true, false, 1, 0), TABLE));
  }

  /** What only an editor could sign. */
  private void boxes() {
    add(true, "boxed field by field", boxed("a", "a" + "\0".repeat(31), file));
    add(false, "with another name's tag", boxed("b", "a" + "\0".repeat(31), file));
    add(false, "boxed for another revision", boxed("a", "a" + "\0".repeat(31), file.inBin()));
    add(false, "not padded", boxed("a", "a", file));
    add(false, "padded too far", boxed("a", "a" + "\0".repeat(63), file));
    add(false, "with text in its padding", boxed("a", "a\0b" + "\0".repeat(29), file));
    add(false, "called '..'", boxed("..", ".." + "\0".repeat(30), file));
    add(false, "with a slash", boxed("a/b", "a/b" + "\0".repeat(29), file));
  }

  private Entry boxed(String tagged, String padded, Position boxedFor) {
    Bytes plain = new Encoder().text(padded).fixed(Bytes.of(new byte[8])).flag(false).finish();
    var boxes =
        new SealingKey(Hkdf.derive(names.encode(), Bytes.EMPTY, Label.ENTRY_BOX_KEY.over()));
    Bytes box = boxes.seal(encode(boxedFor).hex(), Secret.owning(plain.toArray()));
    Bytes tag = names.tag(file.parentId(), tagged);
    Bytes signature =
        maker.editorKey.sign(Label.SPACE_ENTRY, encode(file), tag, Label.ENTRY_BOX_HASH.hash(box));
    return new Entry(file, tag, box, signature);
  }

  private static Bytes encode(Position at) {
    Encoder out = new Encoder();
    List.of(at.spaceId(), at.id(), at.parentId()).forEach(id -> Ids.write(out, id));
    return out.flag(at.folder())
        .flag(at.removed())
        .number(at.revision())
        .number(at.version())
        .finish();
  }

  private Entry signed(Position position, Attributes attributes) {
    return Entry.sign(maker.editorKey, names, position, attributes);
  }

  private void add(boolean good, String about, Entry entry) {
    maker.add(good, "entry", about, entry.encode());
  }

  private void text(boolean good, String kind, String text) {
    String about = text.length() > 40 ? text.length() + " letters" : Names.quote(text);
    maker.add(good, kind, about, Map.of("text", text));
  }
}
