"""Clauses as pure functions, and the parameters that each design code gives them."""
