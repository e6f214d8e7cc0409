"""The `code` claim at any length, from finite obligations. docs/certificates.md joins them."""
