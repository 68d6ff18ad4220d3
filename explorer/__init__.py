"""The visual explorer. It asks `qpt` and draws; nothing here is public API."""
