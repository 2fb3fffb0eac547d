"""The contest's text format: bytes -> text -> numbers -> problems, and back."""
