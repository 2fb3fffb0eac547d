"""Show progress and warnings, make text safe to print, and name missing extras."""
