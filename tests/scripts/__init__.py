"""Unit tests of the pages' scripts. Node runs them: `make scripts`."""
