"""The compiled loops of `codec.sequencing`. Every constant that they read lives in this folder."""
