package schwirl.decomposition.stepping;

import schwirl.decomposition.newton.ImplicitSettings;

/** The settings of a coupling: its step, its Schwarz iterations and its implicit solver. */
public record CouplingSettings(StepSize size, SchwarzSettings schwarz, ImplicitSettings implicit) {}
