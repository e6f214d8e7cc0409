"""Files that `porecert example` prints."""
