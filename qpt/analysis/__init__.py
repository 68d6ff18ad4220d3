"""Questions about a solved game: is this right, why is it won, and how do solvers compare?"""
