/** Detects a rank that has died or frozen, so that the job ends and does not hang. */
@NullMarked
package schwirl.decomposition.parallel.heartbeat;

import org.jspecify.annotations.NullMarked;
