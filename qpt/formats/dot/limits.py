"""The sizes past which DOT is refused. Python parses it, so time sets them."""

MAX_DOT_BYTES = 20 * 10**6
MAX_DOT_VERTICES = 1_000_000
MAX_DOT_EDGES = 3_000_000
"""One arrow between two subgraphs makes an edge for each pair of their nodes."""
MAX_DOT_TEXT = 100 * 10**6
"""The characters of all nodes' attributes, as a default is repeated at every node."""
MAX_DOT_DEPTH = 100
