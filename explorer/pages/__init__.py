"""The pages, one a file. Each has a show() that takes the visitor's desk."""
