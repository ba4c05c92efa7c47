package schwirl.io.casefile.toml;

/**
 * Where a value was written.
 *
 * @param line counted from 1; 0 for an override
 */
public record Origin(String source, int line) {
  @Override
  public String toString() {
    return line == 0 ? source : source + ":" + line;
  }
}
