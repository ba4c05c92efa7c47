package schwirl.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
        .layer("analysis")
        .definedBy("schwirl.analysis..")
        .layer("io")
        .definedBy("schwirl.io..")
        .layer("decomposition")
        .definedBy("schwirl.decomposition..")
        .layer("solver")
        .definedBy("schwirl.solver..")
        .whereLayer("app")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("analysis")
        .mayOnlyBeAccessedByLayers("app")
        .whereLayer("io")
        .mayOnlyBeAccessedByLayers("app", "analysis")
        .whereLayer("decomposition")
        .mayOnlyBeAccessedByLayers("app", "analysis", "io")
        .check(PROGRAM);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("schwirl.(**)").should().beFreeOfCycles().check(PROGRAM);
  }

  /** Each package may use only those that stand with it or before it. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "solver | simd grid, sparse physics time, statistics flux reconstruction boundary, cut, operator, subdomain, implicit",
        "decomposition | text parallel, geometry, cut, mesh, partition, halo, waveform reflux, domain, linear multigrid, newton, stepping, subcycling steady, diagnostics setup"
      })
  void packagesKeepTheirOrder(String module, String order) {
    String prefix = "schwirl." + module + ".";
    List<String> earlier = new ArrayList<>();
    for (String line : order.split(", ")) {
      String[] packages =
          Arrays.stream(line.split(" ")).map(name -> prefix + name + "..").toArray(String[]::new);
      if (!earlier.isEmpty()) {
        noClasses()
            .that()
            .resideInAnyPackage(earlier.toArray(String[]::new))
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(packages)
            .check(PROGRAM);
      }
      earlier.addAll(List.of(packages));
    }
    earlier.add("schwirl." + module);
    classes()
        .that()
        .resideInAPackage(prefix + ".")
        .should()
        .resideInAnyPackage(earlier.toArray(String[]::new))
        .check(PROGRAM);
  }

  @Test
  void noPackageHasMoreFilesThanAReaderCanSurvey() {
    assertThat(
            PROGRAM.stream()
                .filter(
                    type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
        .isNotEmpty()
        .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(16));
  }

  @Test
  void onlyTheAnalysisDraws() {
    noClasses()
        .that()
        .resideInAnyPackage("schwirl.solver..", "schwirl.decomposition..", "schwirl.io..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "org.jfree..")
        .check(PROGRAM);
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
