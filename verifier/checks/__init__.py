"""The plan of a certificate, and the methods that its steps use."""
