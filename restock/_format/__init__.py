"""Files: bytes -> text -> numbers -> problems, and back; and the strict validator."""
