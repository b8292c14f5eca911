"""LTI 1.3. `protocol` is the only module that knows pylti1p3."""
