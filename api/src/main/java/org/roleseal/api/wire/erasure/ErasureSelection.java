package org.roleseal.api.wire.erasure;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.crypto.Bytes;

/**
 * What is to be erased.
 *
 * @param names of own files, present or past, or their ids
 * @param entries in any state; a space's own id stands for all that is in it
 * @param stanzas of sealed copies and detached files
 * @param recursive whether a name or an entry may be a folder's
 * @param owner for an administrator, the user whose own files are meant
 * @param allOwners whether a name may reach the files of several users
 */
public record ErasureSelection(
    List<String> names,
    List<ErasedEntry> entries,
    List<Bytes> stanzas,
    boolean recursive,
    @Nullable String owner,
    boolean allOwners) {}
