"""The constructions, one a file. `codec.registry` names them."""
