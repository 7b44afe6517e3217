"""Runs a plan over arrays of cases."""
