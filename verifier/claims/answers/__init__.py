"""`no-wrong-message`: what follows from holding each answer to the definition."""
