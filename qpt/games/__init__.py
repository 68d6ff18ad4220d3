"""Games, their checks, their solutions and their generators."""
