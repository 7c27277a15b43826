package org.roleseal.client;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * What is to be erased. A name takes every file that has or had it, in the bin and purged ones too.
 * Each method returns a new scope.
 */
public final class ErasureScope {
  final List<String> names;
  final List<Bytes> stanzas;
  final boolean recursive;
  final @Nullable String owner;
  final boolean allOwners;

  private ErasureScope(
      List<String> names,
      List<Bytes> stanzas,
      boolean recursive,
      @Nullable String owner,
      boolean allOwners) {
    this.names = List.copyOf(names);
    this.stanzas = List.copyOf(stanzas);
    this.recursive = recursive;
    this.owner = owner;
    this.allOwners = allOwners;
  }

  /** Own files by their names or ids, and files in spaces by their paths. */
  public static ErasureScope of(String... names) {
    return new ErasureScope(List.of(names), List.of(), false, null, false);
  }

  /** Lets the names be those of folders, or of a whole space. */
  public ErasureScope recursive() {
    return new ErasureScope(names, stanzas, true, owner, allOwners);
  }

  /** For an administrator, takes only this user's own files. */
  public ErasureScope ofOwner(String user) {
    return new ErasureScope(names, stanzas, recursive, user, false);
  }

  /** For an administrator, lets one name take the own files of several users. */
  public ErasureScope ofAllOwners() {
    return new ErasureScope(names, stanzas, recursive, null, true);
  }

  /**
   * Adds a detached file or, by a sealed copy, a stored one. It reads the header, and leaves the
   * stream open.
   */
  public ErasureScope andSealed(InputStream sealed) throws IOException {
    List<Bytes> all = new ArrayList<>(stanzas);
    OwnFiles.stanzasOf(sealed).forEach(one -> all.add(one.stanza()));
    return new ErasureScope(names, all, recursive, owner, allOwners);
  }
}
