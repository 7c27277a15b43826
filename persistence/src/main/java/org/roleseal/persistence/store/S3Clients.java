package org.roleseal.persistence.store;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.roleseal.api.outbound.ForwardProxy;
import org.roleseal.api.outbound.Proxies;
import org.roleseal.settings.BucketSettings;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.awscore.defaultsmode.DefaultsMode;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.retry.RetryMode;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.http.apache5.ProxyConfiguration;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;

/** Sets the SDK up to use only what S3 and the services that imitate it have in common. */
final class S3Clients {
  /** More than the server has requests at once, each of which may hold one for a whole download. */
  private static final int CONNECTIONS = 1024;

  private S3Clients() {}

  static S3Client of(BucketSettings bucket) {
    S3ClientBuilder builder =
        S3Client.builder()
            .region(Region.of(bucket.region()))
            .credentialsProvider(credentials(bucket.credentialsFile()))
            .defaultsMode(DefaultsMode.LEGACY)
            .overrideConfiguration(client -> client.retryStrategy(RetryMode.STANDARD))
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
            .serviceConfiguration(s3 -> s3.chunkedEncodingEnabled(false))
            .httpClientBuilder(
                Apache5HttpClient.builder()
                    .proxyConfiguration(proxyConfiguration(bucket))
                    .maxConnections(CONNECTIONS)
                    .connectionTimeout(Duration.ofSeconds(3))
                    .socketTimeout(Duration.ofSeconds(30)));
    if (bucket.endpoint() != null) {
      builder.endpointOverride(bucket.endpoint()).forcePathStyle(true);
    }
    return builder.build();
  }

  static Optional<ForwardProxy> proxy(BucketSettings bucket) {
    URI endpoint = bucket.endpoint();
    return Proxies.ofProcess()
        .forAddress(
            endpoint != null
                ? endpoint
                : URI.create("https://s3." + bucket.region() + ".amazonaws.com"));
  }

  /** The SDK's own reading of the variables differs from curl's, and proxies loopback too. */
  private static ProxyConfiguration proxyConfiguration(BucketSettings bucket) {
    var configuration = ProxyConfiguration.builder().useEnvironmentVariableValues(false);
    ForwardProxy proxy = proxy(bucket).orElse(null);
    if (proxy != null) {
      InetSocketAddress address = proxy.address();
      configuration
          .useSystemPropertyValues(false)
          .endpoint(URI.create("http://" + address.getHostString() + ":" + address.getPort()));
      proxy
          .login()
          .ifPresent(
              login ->
                  configuration
                      .username(login.getUserName())
                      .password(new String(login.getPassword())));
    }
    return configuration.build();
  }

  private static AwsCredentialsProvider credentials(@Nullable Path file) {
    if (file == null) {
      return DefaultCredentialsProvider.builder().build();
    }
    try {
      String text = Files.readString(file).replace("\uFEFF", "").replaceAll("(?m)^\\h+", "");
      ProfileFile profiles =
          ProfileFile.builder().type(ProfileFile.Type.CREDENTIALS).content(text).build();
      var provider =
          ProfileCredentialsProvider.builder().profileFile(profiles).profileName("default").build();
      provider.resolveCredentials();
      return provider;
    } catch (IOException | RuntimeException e) {
      // Without the cause, whose message could quote the key.
      throw new IllegalStateException(
          "The setting s3-credentials-file must name a file with [default], aws_access_key_id and"
              + " aws_secret_access_key: "
              + file);
    }
  }
}
