"""Course work: variants, stages that check themselves, the report, its review and defence."""
