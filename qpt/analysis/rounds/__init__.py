"""A specification's game in its own terms: rounds, in which two players set signals."""
