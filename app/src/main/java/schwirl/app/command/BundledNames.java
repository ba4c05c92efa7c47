package schwirl.app.command;

import java.util.Iterator;
import schwirl.io.casefile.toml.CaseText;

/** What the shell offers for a case. */
final class BundledNames implements Iterable<String> {
  @Override
  public Iterator<String> iterator() {
    return CaseText.BUNDLED.iterator();
  }
}
