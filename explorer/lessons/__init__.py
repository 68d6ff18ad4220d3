"""The lessons, a module each. `course` puts them in order."""
