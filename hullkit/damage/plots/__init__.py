"""Pictures of floodings and damage studies."""
