package schwirl.app.command.argument;

import java.util.Iterator;
import schwirl.io.casefile.toml.CaseText;

/** What the shell offers for a case. */
public final class BundledNames implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return CaseText.BUNDLED.iterator();
  }
}
