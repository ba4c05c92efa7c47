/** JMH benchmarks of the kernels, which {@code benchmarks/kernels} builds and runs. */
@NullMarked
package schwirl.benchmarks;

import org.jspecify.annotations.NullMarked;
