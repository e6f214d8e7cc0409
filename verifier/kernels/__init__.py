"""The verifier's compiled loops. They share one folder, because its hash keys the compile cache."""
