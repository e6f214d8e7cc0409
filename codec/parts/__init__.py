"""What constructions are made of: a rule for check patterns, a digest of them, and a tail."""
