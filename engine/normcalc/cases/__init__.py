"""Reads what engineers save: cases and their tables."""
