package schwirl.io.checkpoint;

/**
 * A restart that changed the physics.
 *
 * @param time from which the new physics holds
 * @param tables the headings of the case's tables that changed, on one line
 */
public record PhysicsChange(double time, String tables) {
  String encode() {
    return time + " " + tables;
  }

  static PhysicsChange decode(String line) {
    int space = line.indexOf(' ');
    return new PhysicsChange(
        Double.parseDouble(line.substring(0, space)), line.substring(space + 1));
  }
}
