package org.roleseal.api.erasure;

import java.util.List;
import org.roleseal.crypto.Bytes;

/**
 * What an erasure would take. Nothing has been changed.
 *
 * @param digest stands for all of this; an erasure that names another is refused
 * @param headers how many it would recall
 * @param partners the names of those that would be told
 * @param obstacles why it would be refused, each as a sentence
 */
public record ErasurePreview(
    Bytes digest,
    List<ErasureSubject> subjects,
    int headers,
    List<String> partners,
    List<String> obstacles) {}
