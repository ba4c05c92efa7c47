package schwirl.solver.operator;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the source terms of a case. A case pays only for those that it has. */
public final class SourceTerms {
  private SourceTerms() {}

  /** In the order in which they are added. */
  public static List<SourceTerm> of(@Nullable Sources sources, FaceFluxes faces) {
    return Stream.<SourceTerm>concat(Stream.ofNullable(sources), faces.gravity()).toList();
  }
}
