package org.roleseal.cli.rehearsal;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/**
 * For the build: takes the signature off the command's copy of a signed library, which the JVM
 * would keep out of the start-up cache. Every class stays byte for byte as it was published.
 */
public final class UnsignedJars {
  private UnsignedJars() {}

  public static void main(String[] args) throws IOException {
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(Path.of(args[0]), "*.jar")) {
      for (Path path : jars) {
        try (JarFile jar = new JarFile(path.toFile(), false)) {
          if (jar.stream().anyMatch(UnsignedJars::isSignature)) {
            Path next = Path.of(path + ".new");
            copyUnsigned(jar, next);
            Files.move(next, path, StandardCopyOption.ATOMIC_MOVE);
          }
        }
      }
    }
  }

  private static void copyUnsigned(JarFile jar, Path target) throws IOException {
    Manifest manifest = jar.getManifest();
    manifest.getEntries().clear();
    try (var out = new JarOutputStream(Files.newOutputStream(target), manifest)) {
      for (JarEntry entry : jar.stream().toList()) {
        if (!isSignature(entry) && !entry.getName().equals(JarFile.MANIFEST_NAME)) {
          JarEntry copy = new JarEntry(entry.getName());
          copy.setTime(entry.getTime());
          out.putNextEntry(copy);
          jar.getInputStream(entry).transferTo(out);
        }
      }
    }
  }

  private static boolean isSignature(JarEntry entry) {
    return entry.getName().matches("META-INF/[^/]+\\.(SF|RSA|DSA|EC)");
  }
}
