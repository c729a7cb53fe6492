"""Container slots and bay plans."""
