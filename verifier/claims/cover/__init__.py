"""The `decoder` claim on messages and errors that are built to reach every range of the parts."""
