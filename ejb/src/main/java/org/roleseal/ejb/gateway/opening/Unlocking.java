package org.roleseal.ejb.gateway.opening;

import org.roleseal.api.protocol.ShareSource;
import org.roleseal.crypto.postquantum.KemPublicKey;
import org.roleseal.crypto.stanza.Locks;

/**
 * What the open of a format 2 file needs beside Dec.
 *
 * @param device the reader's key as the authority gave it, and never as a request names it
 */
public record Unlocking(Locks locks, KemPublicKey device, ShareSource source) {}
