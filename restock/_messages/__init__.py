"""What the user is told: progress, text that is safe to show, and missing extras."""
