"""Many cases at once: variations, tolerances and sensitivity."""
