package dev.roadtest.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.apiguardian.api.API;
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

    @Test
    void onlyTwoPackagesArePublicApiAndTheRestSayThatTheyAreNot() {
        for (JavaClass type : CLASSES) {
            boolean promised = type.getPackageName().matches("dev\\.roadtest\\.(api|testing)");
            assertThat(type.getPackage().tryGetAnnotationOfType(API.class).map(API::status))
                    .as(type.getName())
                    .contains(promised ? API.Status.STABLE : API.Status.INTERNAL);
        }
    }

    @Test
    void thePublicApiShowsNoInternalType() {
        Stream<JavaClass> shown = CLASSES.stream()
                .filter(type -> type.getPackageName().matches("dev\\.roadtest\\.(api|testing)"))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream());

        assertThat(shown.map(JavaClass::getPackageName).filter(name -> name.startsWith("dev.roadtest")))
                .containsOnly("dev.roadtest.api", "dev.roadtest.testing");
    }
}
