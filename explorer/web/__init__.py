"""What every page stands on: the server, a visitor's session, calls, links and menus."""
