"""A ship's response to waves."""
