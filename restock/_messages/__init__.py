"""Show progress, make text safe to print, and name missing extras."""
