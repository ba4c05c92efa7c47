/** Carries out a scaling study, here or through Slurm. */
@NullMarked
package schwirl.app.study;

import org.jspecify.annotations.NullMarked;
