package org.feedcap.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.feedcap.testkit.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the code to the layout that the manual's page on architecture describes. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.matches(Pattern.compile(".*/(test|test-classes|testkit)/.*")))
            .importPackages("org.feedcap");

    @ParameterizedTest
    @CsvSource(
            delimiter = ':',
            textBlock =
                    """
                    input:       input
                    controllers: controllers
                    powerflow:   powerflow input
                    dss:         dss powerflow input
                    scenario:    scenario controllers input
                    profiles:    profiles scenario.internal.model controllers input
                    fmu:         fmu powerflow controllers input
                    simulation:  simulation profiles powerflow scenario.internal.model controllers input
                    report:      report simulation.internal.results scenario.internal.model powerflow.internal.model input
                    """)
    void aModuleUsesOnlyWhatLiesBelowIt(String module, String allowed) {
        String[] packages = Stream.of(allowed.split(" +"))
                .map(name -> "org.feedcap." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("org.feedcap." + module + "..")
                .should()
                .dependOnClassesThat(resideInAPackage("org.feedcap..").and(not(resideInAnyPackage(packages))))
                .check(PRODUCT);
    }

    @Test
    void resultRecordsHoldNothingOfALiveRun() {
        noClasses()
                .that()
                .resideInAPackage("..simulation.internal.results")
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.feedcap.simulation..", "org.feedcap.profiles..")
                        .and(not(resideInAPackage("..simulation.internal.results"))))
                .check(PRODUCT);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.feedcap.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void noClassNameIsUsedTwice() {
        assertThat(PRODUCT.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void nothingIsPublicOutsideInternalPackagesButTheApi() {
        assertThat(PRODUCT.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getName().contains(".internal."))
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder(
                        "FeedCap",
                        "Results",
                        "SteppedFeeder",
                        "Strategy",
                        "Situation",
                        "BadInputException",
                        "Problem",
                        "Main");
    }

    @Test
    void noModuleHoldsMoreThanAQuarterOfTheSource() throws IOException {
        Map<String, Long> linesByModule = new TreeMap<>();
        try (Stream<Path> modules = Files.list(Checkout.file(""))) {
            for (Path module : modules.filter(each -> Files.isDirectory(each.resolve("src/main/java")))
                    .toList()) {
                try (Stream<Path> files = Files.walk(module.resolve("src/main/java"))) {
                    for (Path file : files.filter(Files::isRegularFile).toList()) {
                        linesByModule.merge(
                                module.getFileName().toString(),
                                (long) Files.readAllLines(file).size(),
                                Long::sum);
                    }
                }
            }
        }
        long all = linesByModule.values().stream().mapToLong(Long::longValue).sum();
        assertThat(linesByModule)
                .isNotEmpty()
                .allSatisfy((module, lines) -> assertThat(lines).as(module).isLessThan(all / 4));
    }
}
