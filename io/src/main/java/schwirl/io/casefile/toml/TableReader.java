package schwirl.io.casefile.toml;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import schwirl.io.InputException;
import schwirl.io.expression.Expression;
import schwirl.io.expression.TableColumn;
import schwirl.io.shape.CaseFiles;
import schwirl.io.shape.TableFile;

/** Reads {@code [tables]}, whose columns become functions for the case's expressions. */
public final class TableReader {
  private TableReader() {}

  /** Defines the functions, and returns the files. */
  public static List<NamedFile> read(Table tables, CaseErrors errors, CaseFiles finder) {
    List<NamedFile> files = new ArrayList<>();
    for (String name : tables.keys()) {
      Entry entry = tables.get(name);
      if (errors
          .ifValid(() -> files.addAll(read(name, entry, errors, finder).stream().toList()))
          .isEmpty()) {
        errors.faultyTables().add(name);
      }
    }
    return files;
  }

  private static Optional<NamedFile> read(
      String name, Entry entry, CaseErrors errors, CaseFiles finder) {
    if (!name.matches(Expression.NAME) || Expression.isFunction(name)) {
      entry.fault(
          "a table cannot be named %s. Start with a letter, use letters, digits and _, and take no function's name."
              .formatted(Documents.quoted(name)));
      return Optional.empty();
    }
    Optional<String> written = errors.ifValid(() -> entry.text(""));
    if (written.filter(path -> !path.isBlank()).isEmpty()) {
      written.ifPresent(_ -> entry.expected("the path of a table"));
      return Optional.empty();
    }
    try {
      TableFile table = finder.table(written.get(), entry.origin().line() == 0);
      table
          .remarks()
          .forEach(remark -> entry.doubt("the file of table \"%s\" %s".formatted(name, remark)));
      table
          .columns()
          .forEach((heading, column) -> define(name + "_" + heading, column, entry, errors));
      if (table.columns().size() == 1) {
        table.columns().values().forEach(column -> define(name, column, entry, errors));
      }
      return Optional.of(new NamedFile(entry.name(), written.get(), table.file()));
    } catch (InputException e) {
      entry.fault("in table \"%s\", %s".formatted(name, e.getMessage()));
      return Optional.empty();
    }
  }

  private static void define(String function, TableColumn column, Entry entry, CaseErrors errors) {
    if (errors.columns().putIfAbsent(function, column) != null) {
      entry.fault("another table gives a function %s too. Rename one of them.".formatted(function));
    }
  }
}
