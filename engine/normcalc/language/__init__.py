"""Rule files: YAML with positions to a rule model, and formulas to syntax trees."""
