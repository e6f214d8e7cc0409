"""Small tools that know nothing of codes."""
