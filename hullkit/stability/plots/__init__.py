"""Pictures of stability results."""
