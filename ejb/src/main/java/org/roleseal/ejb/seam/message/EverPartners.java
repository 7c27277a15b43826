package org.roleseal.ejb.seam.message;

import java.util.List;
import org.roleseal.crypto.Bytes;

/** The introductions of all organisations with which there is or was an agreement. */
public record EverPartners(List<Bytes> introductions) {}
