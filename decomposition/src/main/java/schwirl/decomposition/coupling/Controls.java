package schwirl.decomposition.coupling;

import schwirl.decomposition.implicit.Implicit;

/** The settings that a coupling goes by. */
public record Controls(StepSize size, Schwarz schwarz, Implicit implicit) {}
