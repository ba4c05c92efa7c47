package schwirl.decomposition.stepping;

import schwirl.decomposition.newton.ImplicitSettings;

/** The settings that a coupling goes by. */
public record CouplingSettings(StepSize size, SchwarzSettings schwarz, ImplicitSettings implicit) {}
