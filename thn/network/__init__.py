"""From a cherry-picking sequence to a timed, verified network."""
