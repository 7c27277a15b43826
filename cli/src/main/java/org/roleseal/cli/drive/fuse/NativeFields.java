package org.roleseal.cli.drive.fuse;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.MemorySegment;
import java.lang.reflect.Method;
import java.time.Duration;
import org.cryptomator.jfuse.api.FileInfo;
import org.cryptomator.jfuse.api.FuseConfig;
import org.cryptomator.jfuse.api.Stat;

/**
 * Three fields of C structures for which jfuse has no setter. They are set on Linux alone, where
 * each has one place on x86-64 and ARM64, and in libfuse 3.14 to 3.17.
 */
final class NativeFields {
  private static final int STAT_BLOCKS = 64;
  private static final int CONFIG_ATTR_TIMEOUT = 40;
  private static final int FILE_INFO_BITS = 4;
  private static final int DIRECT_IO = 1 << 1;
  private static final int SECTOR = 512;

  /** jfuse wraps each structure in a record, whose one component is its memory. */
  private static final ClassValue<Method> MEMORY =
      new ClassValue<>() {
        @Override
        protected Method computeValue(Class<?> wrapper) {
          Method memory = wrapper.getRecordComponents()[0].getAccessor();
          memory.setAccessible(true);
          return memory;
        }
      };

  private NativeFields() {}

  /** Without this, du counts nothing, and tar --sparse takes each file for all zeros. */
  static void setBlocks(Stat stat, long size) {
    if (Platform.CURRENT == Platform.LINUX) {
      memoryOf(stat).set(JAVA_LONG, STAT_BLOCKS, Math.ceilDiv(size, SECTOR));
    }
  }

  /** Holds from the next answer on, for all files. */
  static void setAttributeLife(FuseConfig config, Duration life) {
    if (Platform.CURRENT == Platform.LINUX) {
      memoryOf(config).set(JAVA_DOUBLE, CONFIG_ATTR_TIMEOUT, life.toMillis() / 1000.0);
    }
  }

  static void bypassPageCache(FileInfo file) {
    if (Platform.CURRENT == Platform.LINUX) {
      MemorySegment memory = memoryOf(file);
      memory.set(JAVA_INT, FILE_INFO_BITS, memory.get(JAVA_INT, FILE_INFO_BITS) | DIRECT_IO);
    }
  }

  private static MemorySegment memoryOf(Object wrapper) {
    try {
      return (MemorySegment) MEMORY.get(wrapper.getClass()).invoke(wrapper);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This jfuse keeps its structures in another way.", e);
    }
  }
}
