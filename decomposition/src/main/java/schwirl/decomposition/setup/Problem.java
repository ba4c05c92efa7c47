package schwirl.decomposition.setup;

import java.util.function.Consumer;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.Partitioner;
import schwirl.decomposition.partition.imex.ImplicitRegion;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.decomposition.stepping.CouplingSettings;
import schwirl.solver.Scheme;
import schwirl.solver.physics.Physics;
import schwirl.solver.physics.PrescribedState;

/**
 * The equations, their discretisation and the coupling of the subdomains: all that the numerics
 * need to know of a case.
 *
 * @param implicitRegion where BDF2 takes the place of the scheme's explicit integrator; often empty
 * @param carriedOver whether the run starts from another's state, for which {@code initial} stands
 * @param steady whether the steps are in pseudo-time, towards a steady state
 * @param conservative whether the two sides of every interface agree on its flux
 */
public record Problem(
    Mesh mesh,
    Physics physics,
    Scheme scheme,
    ImplicitRegion implicitRegion,
    PrescribedState initial,
    boolean carriedOver,
    CouplingScheme coupling,
    CouplingSettings settings,
    boolean steady,
    boolean conservative) {
  /** Cuts the mesh as its coupling needs. */
  public Partitioner partitioner(Consumer<String> notices) {
    return new Partitioner(mesh, Couplings.needs(this).partitionMode(), implicitRegion, notices);
  }

  /** Allocates this rank's subdomains, and starts its threads. */
  public Domain allocate(Partition partition, Communicator communicator) {
    return new Domain(mesh, physics, scheme, partition, communicator, conservative);
  }
}
