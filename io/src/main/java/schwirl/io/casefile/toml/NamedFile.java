package schwirl.io.casefile.toml;

import schwirl.io.file.KeptFile;

/**
 * A geometry file or a table that a case names.
 *
 * @param key by which an override would set it
 * @param written its path, as the case gave it
 */
public record NamedFile(String key, String written, KeptFile content) {
  /** The override that puts the file's copy in its place. */
  public String override() {
    return key + "=" + Documents.quoted(content.copy());
  }
}
