"""What students are set: its items, its policy, its variants and its log."""
