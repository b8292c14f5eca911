"""An exam under load, on loopback. docs/performance.md has the method and the results."""
