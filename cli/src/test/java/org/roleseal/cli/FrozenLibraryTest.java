package org.roleseal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.roleseal.api.Side;
import org.roleseal.client.AgeKeys;
import org.roleseal.client.DriveException;
import org.roleseal.client.LocalPaths;
import org.roleseal.client.Roleseal;
import org.roleseal.client.RolesealException;
import org.roleseal.client.SealedFiles;
import org.roleseal.crypto.Bytes;
import org.roleseal.crypto.DamagedException;
import org.roleseal.crypto.InvalidInputException;
import org.roleseal.crypto.Secret;
import org.roleseal.crypto.Stanza;
import org.roleseal.testbed.Frozen;

/** The library's API is its public classes, and those of ours that their signatures name. */
class FrozenLibraryTest {
  private static final Pattern OURS = Pattern.compile("org\\.roleseal\\.[a-z.]+[A-Z][\\w$]*");

  /** Programs read these records and make none, so each may gain fields. */
  private static final Pattern CONSTRUCTOR_OF_AN_ANSWER =
      Pattern.compile(
          "public"
              + " org\\.roleseal\\.[a-z.]+\\.(AccessChange|BinnedFile|DeviceInfo|Explanation|FileInfo"
              + "|FileListing|FolderReport|HierarchyOutcome|ImportChange|ImportReport|Inheritance"
              + "|Inspection|Me|Member|PartnerInfo|Recalled|RoleInfo|UserInfo|Writer)[$\\w]*\\(.*");

  @Test
  void everySignatureOfEveryReleaseIsStillThere() throws Exception {
    assertThat(Frozen.lost("java-api.txt", api()))
        .allMatch(CONSTRUCTOR_OF_AN_ANSWER.asMatchPredicate());
  }

  @Test
  void ofTheCryptographyItShowsOnlyPlainValuesAndTheirFailures() throws Exception {
    assertThat(typesIn(String.join(" ", api())))
        .filteredOn(type -> type.startsWith("org.roleseal.crypto."))
        .containsOnly(
            Bytes.class.getName(),
            Secret.class.getName(),
            Stanza.class.getName(),
            InvalidInputException.class.getName(),
            DamagedException.class.getName());
  }

  /** So that nothing is offered to programs that the test above does not hold. */
  @ParameterizedTest
  @ValueSource(classes = {Roleseal.class, Side.class, Bytes.class})
  void aModuleExportsNothingElse(Class<?> oneOfIts) throws Exception {
    Path location = Path.of(oneOfIts.getProtectionDomain().getCodeSource().getLocation().toURI());
    ModuleReference module = ModuleFinder.of(location).findAll().iterator().next();
    List<String> offered = new ArrayList<>();
    try (ModuleReader reader = module.open()) {
      for (String file :
          reader.list().filter(name -> name.matches("org/[^$-]*\\.class")).toList()) {
        Class<?> type =
            Class.forName(
                file.replace(".class", "").replace('/', '.'), false, oneOfIts.getClassLoader());
        if (Modifier.isPublic(type.getModifiers())
            && module.descriptor().exports().stream()
                .anyMatch(
                    one -> !one.isQualified() && one.source().equals(type.getPackageName()))) {
          offered.add(type.getName());
        }
      }
    }

    assertThat(offered).contains(oneOfIts.getName()).isSubsetOf(typesIn(String.join(" ", api())));
  }

  private static List<String> api() throws ClassNotFoundException {
    List<String> lines = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    Deque<String> open =
        new ArrayDeque<>(
            List.of(
                Roleseal.class.getName(),
                SealedFiles.class.getName(),
                AgeKeys.class.getName(),
                LocalPaths.class.getName(),
                DriveException.class.getName(),
                RolesealException.class.getName(),
                InvalidInputException.class.getName(),
                DamagedException.class.getName()));
    while (!open.isEmpty()) {
      String name = open.remove();
      if (seen.add(name)) {
        List<String> own = signatures(Class.forName(name)).toList();
        lines.addAll(own);
        open.addAll(typesIn(String.join(" ", own)));
      }
    }
    return lines;
  }

  private static Stream<String> signatures(Class<?> type) {
    Stream<String> members =
        Stream.of(
                Stream.of(type.getConstructors()).map(Constructor::toGenericString),
                Stream.of(type.getFields()).map(Field::toGenericString),
                Stream.of(type.getMethods())
                    .filter(method -> method.getDeclaringClass() == type && !method.isSynthetic())
                    .filter(method -> !method.getName().matches("equals|hashCode|toString"))
                    .map(Method::toGenericString),
                Stream.of(type.getDeclaredClasses())
                    .filter(inner -> Modifier.isPublic(inner.getModifiers()))
                    .map(inner -> "class " + inner.getName()))
            .flatMap(some -> some);
    Stream<String> supertypes =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .filter(supertype -> Modifier.isPublic(supertype.getModifiers()))
            .map(supertype -> type.getName() + " is " + supertype.getName());
    return Stream.of(members, supertypes, duties(type)).flatMap(some -> some);
  }

  /** In one line, as a program that implements an interface breaks when it gains a method. */
  private static Stream<String> duties(Class<?> type) {
    return type.isInterface()
        ? Stream.of(
            type.getName()
                + " requires "
                + Stream.of(type.getMethods())
                    .filter(method -> Modifier.isAbstract(method.getModifiers()))
                    .map(Method::getName)
                    .sorted()
                    .toList())
        : Stream.empty();
  }

  private static List<String> typesIn(String text) {
    return OURS.matcher(text).results().map(MatchResult::group).toList();
  }
}
