"""The checks of the claims `code` and `decoder`, and the choice between them."""
