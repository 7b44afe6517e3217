"""For auditors: the run record, and what can be learnt from it."""
