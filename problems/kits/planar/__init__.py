"""What the families on planar linkages share: schemes, plans and their notation."""
