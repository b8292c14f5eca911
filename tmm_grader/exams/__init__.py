"""An exam's settings, its theory bank, its tickets and its log."""
