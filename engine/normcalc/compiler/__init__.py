"""From the rule model to a plan: names, dimensions, sympy expressions and the graph."""
