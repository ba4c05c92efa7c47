package schwirl.app.command.argument;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.statistics.FlowStatistics;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.Spelling;
import schwirl.io.casefile.Case;

/** The fields that {@code --fields} names. */
public final class FieldsArgument {
  private FieldsArgument() {}

  /** Refuses a name that no case has, before a run is read. */
  public static List<FieldComponent> parse(List<String> names) throws InputException {
    Set<FieldComponent> fields = new LinkedHashSet<>();
    for (String name : names) {
      String key = name.strip().toLowerCase(Locale.ROOT);
      fields.add(
          FieldComponent.named(key)
              .orElseThrow(
                  () ->
                      new InputException(
                          "--fields: there is no field \"%s\". %s"
                              .formatted(
                                  name,
                                  Spelling.hint(
                                      key,
                                      FieldComponent.ALL.stream()
                                          .map(FieldComponent::key)
                                          .toList())))));
    }
    return List.copyOf(fields);
  }

  /** Refuses a field that a run's last state does not have. */
  public static void check(List<FieldComponent> fields, Case setup, FlowView flow)
      throws InputException {
    for (FieldComponent field : fields) {
      Optional<String> lack = setup.lackOf(field.quantity());
      if (lack.isPresent()) {
        throw new InputException(
            "--fields: %s, which this run does not have.".formatted(lack.get()));
      }
      if (field.quantity().statistical() && FlowStatistics.window(flow).isEmpty()) {
        throw new InputException(
            "--fields: there is no %s yet. The statistics start at t = %s, and the last state is at t = %s. Restart with a later time.end."
                .formatted(
                    field.key(),
                    MessageFormats.number(FlowStatistics.start(flow.domain()).orElseThrow()),
                    MessageFormats.number(flow.time())));
      }
    }
  }
}
