package org.roleseal.api.wire.files;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.files.FileInfo;

/**
 * One page of what lies directly in a folder. A folder is there if the caller may see a file in it.
 *
 * @param folders the whole name of each, without a closing slash
 * @param next the {@code after} parameter that fetches the following page; absent on the last
 * @param unreachable the partners whose files are missing because they did not answer
 */
public record FolderPage(
    List<String> folders, List<FileInfo> items, @Nullable String next, List<String> unreachable) {}
