package org.roleseal.client;

import java.util.List;

/** What lies directly in a folder: its folders and then its files, each in natural order. */
public record FolderListing(List<EntryInfo> entries, ListingGaps gaps) {}
