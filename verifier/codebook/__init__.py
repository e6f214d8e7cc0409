"""`codebook`: how many errors anyone's words correct."""
