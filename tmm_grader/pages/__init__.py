"""What every page shares: the stylesheet, form fields, and a sheet as HTML."""
