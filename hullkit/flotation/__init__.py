"""The search for floating positions, on which every analysis of a loaded ship stands."""
