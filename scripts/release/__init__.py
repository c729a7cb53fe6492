"""What a release promises: how to record it, and how to compare later code with the record."""
