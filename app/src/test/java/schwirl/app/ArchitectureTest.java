package schwirl.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PROGRAM =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("schwirl");

  @Test
  void modulesDependOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("app")
        .definedBy("schwirl.app..")
        .layer("io")
        .definedBy("schwirl.io..")
        .layer("decomposition")
        .definedBy("schwirl.decomposition..")
        .layer("solver")
        .definedBy("schwirl.solver..")
        .whereLayer("app")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("io")
        .mayOnlyBeAccessedByLayers("app")
        .whereLayer("decomposition")
        .mayOnlyBeAccessedByLayers("app", "io")
        .check(PROGRAM);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("schwirl.(**)").should().beFreeOfCycles().check(PROGRAM);
  }

  @Test
  void theNumericsKnowNothingOfFilesAndTheSolverNothingOfThreads() {
    noClasses()
        .that()
        .resideInAnyPackage("schwirl.solver..", "schwirl.decomposition..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
        .check(PROGRAM);
    noClasses()
        .that()
        .resideInAPackage("schwirl.solver..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.util.concurrent..")
        .orShould()
        .dependOnClassesThat()
        .areAssignableTo(Thread.class)
        .check(PROGRAM);
  }

  @Test
  void everyStaticFieldIsFinal() {
    fields().that().areStatic().should().beFinal().check(PROGRAM);
  }

  @Test
  void everyKernelHasANameThatTheJitIsToldOf() {
    Predicate<JavaClass> vector = type -> type.getSimpleName().matches("DoubleVector|VectorMask");
    List<String> kernels =
        PROGRAM.stream()
            .flatMap(type -> type.getMethods().stream())
            .filter(
                method ->
                    method.getMethodCallsFromSelf().stream()
                        .anyMatch(call -> vector.test(call.getTargetOwner())))
            .filter(
                method ->
                    !vector.test(method.getRawReturnType())
                        && method.getRawParameterTypes().stream().noneMatch(vector))
            .map(JavaMethod::getName)
            .toList();
    assertThat(kernels).hasSizeGreaterThan(10).allMatch(name -> name.endsWith("Row"));
  }
}
