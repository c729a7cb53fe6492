"""Which rules apply to a ship, and how it meets them. The command, the report, the viewer and `design` ask here."""
