package org.roleseal.ejb.seam.message;

/** How many files the gateway found. */
public record FileCount(long files) {}
