"""The probabilistic subdivision index of SOLAS II-1."""
