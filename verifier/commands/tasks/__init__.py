"""From options, given as flags or as a suite's keys, to checks that are ready to run."""
