package org.roleseal.client.drive;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;

/** What a channel does its work on. One that was not opened for writing is only read. */
interface Handle {

  int read(long position, ByteBuffer into) throws IOException;

  long size();

  Item attributes() throws IOException;

  /** Saves what it has written, and lets the file go whether or not that fails. */
  void close() throws IOException;

  /** Writes all of the buffer. */
  default void write(long position, ByteBuffer from) throws IOException {
    throw new NonWritableChannelException();
  }

  default void truncate(long size) throws IOException {
    throw new NonWritableChannelException();
  }

  default void force(boolean all) throws IOException {}
}
