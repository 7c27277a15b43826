/**
 * The pairing, the scheme and the file format. Only plain values are offered to programs; the rest
 * is for the client, and for the server and the command, which run on a class path.
 */
@SuppressWarnings("module") // The modules named below are built after this one.
module org.roleseal.crypto {
  requires transitive org.jspecify;
  requires org.apache.commons.text;
  requires org.bouncycastle.provider;

  exports org.roleseal.crypto;
  exports org.roleseal.crypto.agreement to
      org.roleseal.api,
      org.roleseal.client;
  exports org.roleseal.crypto.board to
      org.roleseal.api,
      org.roleseal.client;
  exports org.roleseal.crypto.device to
      org.roleseal.api,
      org.roleseal.client;
  exports org.roleseal.crypto.encoding to
      org.roleseal.api,
      org.roleseal.client;
  exports org.roleseal.crypto.envelope to
      org.roleseal.api,
      org.roleseal.client;
  exports org.roleseal.crypto.hierarchy to
      org.roleseal.api,
      org.roleseal.client;
  exports org.roleseal.crypto.naming to
      org.roleseal.api,
      org.roleseal.client;
  exports org.roleseal.crypto.pairing to
      org.roleseal.api,
      org.roleseal.client;
  exports org.roleseal.crypto.postquantum to
      org.roleseal.api,
      org.roleseal.client;
  exports org.roleseal.crypto.scheme to
      org.roleseal.api,
      org.roleseal.client;
  exports org.roleseal.crypto.space to
      org.roleseal.api,
      org.roleseal.client;
  exports org.roleseal.crypto.support to
      org.roleseal.api,
      org.roleseal.client;
  exports org.roleseal.crypto.signing to
      org.roleseal.api,
      org.roleseal.client;
  exports org.roleseal.crypto.stanza to
      org.roleseal.api,
      org.roleseal.client;
}
