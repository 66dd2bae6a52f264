package dev.roadtest.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.roadtest");

    @Test
    void pluginsUseOnlyTheEnginesApi() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.roadtest.uapbev..", "dev.roadtest.reports..", "dev.roadtest.carla..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.roadtest.engine..")
                .check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.roadtest.(**)").should().beFreeOfCycles().check(CLASSES);
    }
}
