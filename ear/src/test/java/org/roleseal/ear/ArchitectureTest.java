package org.roleseal.ear;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.CanBeAnnotated;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ejb.Singleton;
import jakarta.ejb.Stateful;
import jakarta.ejb.Stateless;
import jakarta.inject.Inject;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
  private static final String[] SERVER = {
    "org.roleseal.web..", "org.roleseal.ejb..", "org.roleseal.persistence.."
  };
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/roleseal/testbed/"))
          .withImportOption(location -> !location.contains("/roleseal/fixture/"))
          .importPackages("org.roleseal");

  @Test
  void dependenciesPointOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("web")
        .definedBy("org.roleseal.web..")
        .layer("ejb")
        .definedBy("org.roleseal.ejb..")
        .layer("persistence")
        .definedBy("org.roleseal.persistence..")
        .layer("cli")
        .definedBy("org.roleseal.cli..")
        .layer("demo")
        .definedBy("org.roleseal.demo..")
        .layer("client")
        .definedBy("org.roleseal.client..")
        .layer("launcher")
        .definedBy("org.roleseal.launcher..")
        .layer("maintenance")
        .definedBy("org.roleseal.maintenance..")
        .layer("settings")
        .definedBy("org.roleseal.settings..")
        .layer("api")
        .definedBy("org.roleseal.api..")
        .layer("crypto")
        .definedBy("org.roleseal.crypto..")
        .whereLayer("web")
        .mayOnlyAccessLayers("ejb", "settings", "api", "crypto")
        .whereLayer("ejb")
        .mayOnlyAccessLayers("persistence", "settings", "api", "crypto")
        .whereLayer("persistence")
        .mayOnlyAccessLayers("settings", "api", "crypto")
        .whereLayer("cli")
        .mayOnlyAccessLayers("demo", "client", "launcher", "settings", "api", "crypto")
        .whereLayer("demo")
        .mayOnlyAccessLayers("client", "launcher", "settings", "api", "crypto")
        .whereLayer("client")
        .mayOnlyAccessLayers("api", "crypto")
        .whereLayer("launcher")
        .mayOnlyAccessLayers("settings", "api", "crypto")
        .whereLayer("maintenance")
        .mayOnlyAccessLayers("launcher", "persistence", "settings", "api", "crypto")
        .whereLayer("settings")
        .mayOnlyAccessLayers("api", "crypto")
        .whereLayer("api")
        .mayOnlyAccessLayers("crypto")
        .whereLayer("crypto")
        .mayNotAccessAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void theDirectoryIsUsedOnlyThroughItsInterfaces() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..directory.keycloak..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..directory.keycloak..")
        .check(PRODUCT);
  }

  @Test
  void cryptoKnowsNoContainerNetworkOrDatabase() {
    noClasses()
        .that()
        .resideInAPackage("org.roleseal.crypto..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jakarta..", "java.net..", "javax.net..", "java.sql..", "javax.sql..")
        .check(PRODUCT);
  }

  @Test
  void theAuthorityAndTheGatewayMeetOnlyAtTheSeam() {
    String[] authority = {"org.roleseal.ejb.authority..", "org.roleseal.persistence.authority.."};
    String[] gateway = {
      "org.roleseal.ejb.gateway..",
      "org.roleseal.persistence.gateway..",
      "org.roleseal.persistence.store.."
    };
    noClasses()
        .that()
        .resideInAnyPackage(authority)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(gateway)
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAnyPackage(gateway)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(authority)
        .check(PRODUCT);
  }

  @Test
  void theServerReadsTheTimeFromOneClock() {
    noClasses()
        .that()
        .resideInAnyPackage(SERVER)
        .and()
        .doNotHaveSimpleName("SystemClock")
        .should()
        .accessTargetWhere(
            describe(
                "the system's clock is read",
                access ->
                    access
                            .getTarget()
                            .getFullName()
                            .matches(
                                "java\\.time\\.\\w+\\.(now|system\\w*)\\(.*|.*\\.currentTimeMillis\\(\\)")
                        && !access.getTarget().getName().equals("systemDefault")))
        .check(PRODUCT);
  }

  @Test
  void theBeansAreInPackagesBySubject() {
    classes()
        .that()
        .resideInAPackage("org.roleseal.ejb")
        .should()
        .haveNameMatching(".*\\.(Refusal|package-info)")
        .check(PRODUCT);
  }

  @Test
  void noBeanNeedsItselfWithinOneSide() {
    assertThat(PRODUCT.stream().filter(type -> injectedInto(type).contains(type))).isEmpty();
  }

  /** All that a class is given, and that those are given in turn, as far as the seam. */
  private static Set<JavaClass> injectedInto(JavaClass bean) {
    Set<JavaClass> found = new HashSet<>();
    Deque<JavaClass> open = new ArrayDeque<>(List.of(bean));
    while (!open.isEmpty()) {
      open.remove().getFields().stream()
          .filter(field -> field.isAnnotatedWith(Inject.class))
          .map(JavaField::getRawType)
          .filter(type -> !type.getPackageName().equals("org.roleseal.ejb.seam"))
          .filter(found::add)
          .forEach(open::add);
    }
    return found;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Init",
        "RoleParaGen",
        "PrivKeyGen",
        "RoleKeyGen",
        "Enc",
        "Dec",
        "URevoke",
        "LongKeyShare",
        "RolePubKeyUpdate",
        "MultiEnc",
        "MultiDec"
      })
  void eachAlgorithmIsASessionBeanThatARouteCalls(String algorithm) {
    Set<JavaCodeUnit> called = new HashSet<>();
    Deque<JavaCodeUnit> open = new ArrayDeque<>();
    PRODUCT.stream()
        .filter(type -> type.isAnnotatedWith(jakarta.ws.rs.Path.class))
        .forEach(resource -> open.addAll(resource.getMethods()));
    while (!open.isEmpty()) {
      JavaCodeUnit method = open.remove();
      if (method.getOwner().getPackageName().startsWith("org.roleseal") && called.add(method)) {
        method
            .getMethodCallsFromSelf()
            .forEach(call -> call.getTarget().resolveMember().ifPresent(open::add));
      }
    }
    assertThat(
            called.stream()
                .map(JavaCodeUnit::getOwner)
                .filter(ArchitectureTest::isSessionBean)
                .map(JavaClass::getSimpleName))
        .contains(algorithm + "Bean");
  }

  @Test
  void everyBusinessMethodSaysWhoMayCallIt() {
    List<JavaClass> beans = PRODUCT.stream().filter(ArchitectureTest::isSessionBean).toList();
    assertThat(beans).isNotEmpty();
    assertThat(beans.stream().flatMap(ArchitectureTest::unguardedMethods)).isEmpty();
  }

  @Test
  void aMethodThatDoesNotSayIsFound() {
    JavaClass probe = new ClassFileImporter().importClass(ProbeBean.class);
    assertThat(unguardedMethods(probe).map(JavaMethod::getName)).containsExactly("unannotated");
  }

  /** WildFly refuses to deploy otherwise, which no test in process would show. */
  @Test
  void noTwoSessionBeansHaveOneName() {
    assertThat(
            PRODUCT.stream().filter(ArchitectureTest::isSessionBean).map(JavaClass::getSimpleName))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  private static boolean isSessionBean(JavaClass type) {
    return Stream.of(Stateless.class, Stateful.class, Singleton.class)
        .anyMatch(type::isAnnotatedWith);
  }

  private static Stream<JavaMethod> unguardedMethods(JavaClass bean) {
    return bean.getAllMethods().stream()
        .filter(
            method ->
                !method.getOwner().isEquivalentTo(Object.class) && !method.getOwner().isInterface())
        .filter(
            method ->
                method.getModifiers().contains(JavaModifier.PUBLIC)
                    && !method.getModifiers().contains(JavaModifier.STATIC))
        .filter(method -> !isGuarded(method) && !isGuarded(method.getOwner()));
  }

  private static boolean isGuarded(CanBeAnnotated element) {
    return Stream.of(RolesAllowed.class, PermitAll.class, DenyAll.class)
        .anyMatch(element::isAnnotatedWith);
  }

  /** The toString that a record is given, which is final, prints every field. */
  @Test
  void noRecordPrintsASecretThatItHoldsAsText() {
    List<String> holders =
        PRODUCT.stream()
            .filter(JavaClass::isRecord)
            .flatMap(type -> type.getFields().stream())
            .filter(
                field ->
                    field
                        .getName()
                        .matches("(?i).*(secret|password|passphrase|token|seed|privateKey)"))
            .filter(
                field ->
                    field.getRawType().isEquivalentTo(String.class)
                        && !field.getModifiers().contains(JavaModifier.STATIC))
            .map(field -> field.getOwner().getName())
            .toList();
    assertThat(holders)
        .isNotEmpty()
        .noneMatch(
            type ->
                PRODUCT
                    .get(type)
                    .getMethod("toString")
                    .getModifiers()
                    .contains(JavaModifier.FINAL));
  }
}
