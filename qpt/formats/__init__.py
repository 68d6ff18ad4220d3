"""Reading and writing games and solutions: a module a format, and one table of them."""
