package org.roleseal.ear;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.net.Socket;
import java.net.URLConnection;
import java.time.Instant;
import java.time.InstantSource;
import org.junit.jupiter.api.Test;
import org.roleseal.client.Access;
import org.roleseal.client.Account;
import org.roleseal.client.DriveAttributes;
import org.roleseal.client.DriveException;
import org.roleseal.client.DriveNotice;
import org.roleseal.client.FileListing;
import org.roleseal.client.FolderReport;
import org.roleseal.client.Overwriting;
import org.roleseal.client.Passphrase;
import org.roleseal.client.Progress;
import org.roleseal.client.PruneReport;
import org.roleseal.client.RolesealException;
import org.roleseal.client.SignInPrompt;
import org.roleseal.client.Stored;
import org.roleseal.client.UpgradeReport;
import org.roleseal.client.Write;
import org.roleseal.client.Writer;
import org.roleseal.client.http.Issuer;
import org.roleseal.client.signin.Credentials;
import org.roleseal.client.transfer.Journal;
import org.roleseal.client.writing.Uploader;

class ClientArchitectureTest {
  private static final String EXPORTED = "org.roleseal.client";
  private static final String HTTP = EXPORTED + ".http";
  private static final JavaClasses CLIENT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(EXPORTED);

  @Test
  void theExportedPackageHoldsOnlyPublicTypes() {
    classes()
        .that()
        .resideInAPackage(EXPORTED)
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(CLIENT);
  }

  @Test
  void theInnerPackagesDependOnEachOtherOneWay() {
    slices().matching(EXPORTED + ".(*)").should().beFreeOfCycles().check(CLIENT);
  }

  @Test
  void theInnerPackagesUseOnlyThePlainValuesOfTheExportedOne() {
    noClasses()
        .that()
        .resideOutsideOfPackage(EXPORTED)
        .should()
        .dependOnClassesThat(
            resideInAPackage(EXPORTED)
                .and(
                    not(
                        belongToAnyOf(
                            Access.class,
                            Account.class,
                            DriveAttributes.class,
                            DriveException.class,
                            DriveNotice.class,
                            FileListing.class,
                            FolderReport.class,
                            Overwriting.class,
                            Passphrase.class,
                            Progress.class,
                            RolesealException.class,
                            SignInPrompt.class,
                            Stored.class,
                            PruneReport.class,
                            UpgradeReport.class,
                            Write.class,
                            Writer.class))))
        .check(CLIENT);
  }

  @Test
  void onlyTheAdaptersOpenAConnection() {
    noClasses()
        .that()
        .resideOutsideOfPackage(HTTP)
        .should()
        .dependOnClassesThat()
        .areAssignableTo(URLConnection.class)
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(Socket.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAPackage("java.net.http")
        .check(CLIENT);
  }

  @Test
  void onlySigningInKnowsThatThePortsSpeakHttp() {
    noClasses()
        .that()
        .resideOutsideOfPackages(HTTP, EXPORTED + ".signin")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(HTTP)
        .check(CLIENT);
  }

  /** Tokens run out by Keycloak's time, and journals by the file system's. */
  @Test
  void timeComesFromTheSessionsClock() {
    noClasses()
        .that(not(belongToAnyOf(Credentials.class, Issuer.class, Journal.class)))
        .should()
        .callMethod(Instant.class, "now")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .check(CLIENT);
    noClasses()
        .that()
        .resideOutsideOfPackage(EXPORTED)
        .should()
        .callMethod(InstantSource.class, "system")
        .check(CLIENT);
  }

  @Test
  void nothingThatTheUploaderUsesCallsItBack() {
    noClasses()
        .that()
        .resideInAPackage(Uploader.class.getPackageName())
        .and(not(belongToAnyOf(Uploader.class)))
        .should()
        .dependOnClassesThat(belongToAnyOf(Uploader.class))
        .check(CLIENT);
  }
}
