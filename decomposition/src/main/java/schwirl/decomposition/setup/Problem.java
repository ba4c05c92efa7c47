package schwirl.decomposition.setup;

import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.decomposition.stepping.CouplingSettings;
import schwirl.solver.Scheme;
import schwirl.solver.physics.Physics;
import schwirl.solver.physics.PrescribedState;

/**
 * The equations, their discretisation and the coupling of the subdomains: all that the numerics
 * need to know of a case.
 *
 * @param carriedOver whether the run starts from another's state, for which {@code initial} stands
 * @param steady whether the steps are in pseudo-time, towards a steady state
 * @param conservative whether the two sides of every interface agree on its flux
 */
public record Problem(
    Mesh mesh,
    Physics physics,
    Scheme scheme,
    PrescribedState initial,
    boolean carriedOver,
    CouplingScheme coupling,
    CouplingSettings settings,
    boolean steady,
    boolean conservative) {
  /** Allocates this rank's subdomains, and starts its threads. */
  public Domain allocate(Partition partition, Communicator communicator) {
    return new Domain(mesh, physics, scheme, partition, communicator, conservative);
  }
}
