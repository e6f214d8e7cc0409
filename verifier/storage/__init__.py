"""From a file to an order of oligos and back, and the yield to expect on the way."""
