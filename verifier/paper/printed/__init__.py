"""The paper's constructions as printed, in plain Python and apart from `codec`."""
