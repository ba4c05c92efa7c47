package schwirl.io.casefile;

/**
 * Where a value was written.
 *
 * @param line counted from 1; 0 for an override
 */
record Origin(String source, int line) {
  @Override
  public String toString() {
    return line == 0 ? source : source + ":" + line;
  }
}
