"""What several families share: the writers and figures of planar linkages and their forces."""
