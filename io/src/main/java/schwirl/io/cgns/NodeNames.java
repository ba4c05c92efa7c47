package schwirl.io.cgns;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes valid and distinct names for some sibling nodes out of users' words. */
final class NodeNames {
  private final Set<String> taken = new HashSet<>();

  /** Gives out none of these. */
  NodeNames(String... reserved) {
    taken.addAll(List.of(reserved));
  }

  /** The name itself if it can be; a repeated one ends in -2, -3 and so on. */
  String next(String wanted) {
    // CGNS keeps slashes for paths, and a leading space or dot for its own nodes.
    String plain = wanted.strip().replaceAll("[^ -~]|/|^[.]|^$", "_");
    for (int count = 1; ; count++) {
      String suffix = count == 1 ? "" : "-" + count;
      int room = Math.min(plain.length(), CgnsNode.LONGEST_NAME - suffix.length());
      String name = plain.substring(0, room).strip() + suffix;
      if (taken.add(name)) {
        return name;
      }
    }
  }
}
