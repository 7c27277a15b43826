package org.roleseal.api.wire.files;

/**
 * A payload on its way in. The file and version are those that it would become now; if another
 * writer takes them first, the commit is a conflict, and the upload is read again for new ones.
 *
 * @param partLength the length of every part but the last
 * @param parts how many parts have arrived whole, counting from the first up to a gap
 */
public record Upload(
    String id, String name, String fileId, long version, int partLength, int parts) {}
