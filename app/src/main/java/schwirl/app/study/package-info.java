/** Plans studies and carries them out, here or through Slurm. */
@NullMarked
package schwirl.app.study;

import org.jspecify.annotations.NullMarked;
