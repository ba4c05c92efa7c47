package schwirl.io.casefile.toml;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import schwirl.io.InputException;
import schwirl.io.expression.TableColumn;

/**
 * What one reading of a case has found so far. A reader that meets a fault notes it and goes on
 * with a stand-in, so that the user gets all the faults at once.
 */
public final class CaseErrors {
  private static final int MOST_SHOWN = 50;

  private record Fault(Origin origin, String message) {}

  private final Set<Fault> faults = new LinkedHashSet<>();
  private final List<String> notices = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();
  private final Map<String, Double> constants = new LinkedHashMap<>();
  private final Set<String> usedNames = new HashSet<>();
  private final Map<String, TableColumn> columns = new LinkedHashMap<>();
  private final List<String> faultyTables = new ArrayList<>();
  private int standIns;

  /** The constants so far; NaN for one that is at fault. */
  public Map<String, Double> constants() {
    return constants;
  }

  /** The columns of the tables, by the names of their functions. */
  public Map<String, TableColumn> columns() {
    return columns;
  }

  /** The tables that could not be read, whose functions are therefore not known. */
  List<String> faultyTables() {
    return faultyTables;
  }

  public Set<String> usedNames() {
    return usedNames;
  }

  public List<String> notices() {
    return notices;
  }

  /** Those of the notices that bear on the results. */
  public List<String> doubts() {
    return doubts;
  }

  void fault(Origin origin, String message) {
    faults.add(new Fault(origin, message));
    standIn();
  }

  /** Notes that a value is unphysical by a fault that has been reported elsewhere. */
  void standIn() {
    standIns++;
  }

  /** The result of a reading, if it needed no stand-in. */
  public <T> Optional<T> ifValid(Supplier<T> reading) {
    int before = standIns;
    T result = reading.get();
    return standIns == before ? Optional.of(result) : Optional.empty();
  }

  void opened(Table table) {
    tables.add(table);
  }

  /** Ends the reading. Any key that no reader asked for is unknown. */
  public void conclude() throws InputException {
    tables.forEach(Table::rejectUnknownKeys);
    if (!faults.isEmpty()) {
      throw new InputException(
          faults.stream()
                  .sorted(Comparator.comparingInt(fault -> fault.origin().line()))
                  .limit(MOST_SHOWN)
                  .map(fault -> fault.origin() + ": " + fault.message())
                  .collect(Collectors.joining("\n"))
              + (faults.size() > MOST_SHOWN
                  ? "\nAnd " + (faults.size() - MOST_SHOWN) + " more."
                  : ""));
    }
  }
}
