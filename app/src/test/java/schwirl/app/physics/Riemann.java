package schwirl.app.physics;

/** The exact solution of a shock tube with gamma 1.4 (Toro, chapter 4). */
record Riemann(State left, State right) {
  /** Density, velocity and pressure. */
  record State(double rho, double u, double p) {
    double sound() {
      return Math.sqrt(1.4 * p / rho);
    }

    /** The velocity lost across the wave that takes this state to a pressure. */
    double jump(double star) {
      return star > p
          ? (star - p) / Math.sqrt(1.2 * rho * (star + p / 6))
          : 5 * sound() * (Math.pow(star / p, 1.0 / 7) - 1);
    }

    State mirrored() {
      return new State(rho, -u, p);
    }
  }

  double pressure() {
    double low = 0;
    double high = 1e7;
    for (int n = 0; n < 80; n++) {
      double middle = (low + high) / 2;
      if (left.jump(middle) + right.jump(middle) + right.u - left.u > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return low;
  }

  double velocity() {
    return left.u - left.jump(pressure());
  }

  /** The density on the ray x / t = speed. */
  double density(double speed) {
    if (speed > velocity()) {
      return new Riemann(right.mirrored(), left.mirrored()).leftOfContact(-speed);
    }
    return leftOfContact(speed);
  }

  private double leftOfContact(double speed) {
    double ratio = pressure() / left.p;
    double c = left.sound();
    if (ratio > 1) {
      return speed < left.u - c * Math.sqrt((6 * ratio + 1) / 7)
          ? left.rho
          : left.rho * (6 * ratio + 1) / (ratio + 6);
    }
    double sound = Math.clamp((5 * c + left.u - speed) / 6, c * Math.pow(ratio, 1.0 / 7), c);
    return left.rho * Math.pow(sound / c, 5);
  }
}
