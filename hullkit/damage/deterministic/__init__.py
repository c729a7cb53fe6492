"""Studies of every damage up to a given size: MARPOL and Load Lines."""
