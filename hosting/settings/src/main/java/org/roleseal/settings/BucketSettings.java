package org.roleseal.settings;

import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.wire.ServerAddress;
import org.roleseal.crypto.InvalidInputException;

/**
 * The S3 bucket that is the store.
 *
 * @param endpoint null for AWS itself
 * @param prefix what every key begins with: nothing, or a path with a closing slash
 * @param credentialsFile in AWS's format; null for the SDK's default chain
 */
public record BucketSettings(
    String name,
    @Nullable URI endpoint,
    String region,
    String prefix,
    @Nullable Path credentialsFile) {
  private static final String BUCKET = "s3-bucket";

  /** Null if the store is a folder. */
  public static @Nullable BucketSettings from(SettingsSource source) {
    Optional<String> name =
        source.matching(BUCKET, "a bucket's name", "[A-Za-z0-9][\\w.-]{1,253}[A-Za-z0-9]");
    Optional<URI> endpoint =
        source.optional(
            "s3-endpoint", "an https address", BucketSettings::parseEndpoint, _ -> true);
    Optional<String> region = source.matching("s3-region", "a region such as eu-west-2", "[\\w-]+");
    Optional<String> prefix =
        source.matching(
            "s3-prefix", "a path such as roleseal/hospital", "/?\\w[\\w.-]*(/\\w[\\w.-]*)*/?");
    Optional<Path> credentials = source.optionalFile("s3-credentials-file");
    if (name.isEmpty()) {
      if (Stream.of(endpoint, region, prefix, credentials).anyMatch(Optional::isPresent)) {
        throw new WrongSetting(BUCKET, "is missing: set it, or remove the other s3- settings");
      }
      return null;
    }
    if (endpoint.isEmpty() && region.isEmpty()) {
      throw new WrongSetting("s3-region", "is missing: set it to the bucket's, or set s3-endpoint");
    }
    return new BucketSettings(
        name.get(),
        endpoint.orElse(null),
        region.orElse("us-east-1"),
        prefix.map(path -> path.replaceAll("^/|/$", "") + "/").orElse(""),
        credentials.orElse(null));
  }

  private static URI parseEndpoint(String text) {
    try {
      return URI.create(ServerAddress.check(text));
    } catch (InvalidInputException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
