"""
Repairs to Sage: where it is wrong, needs GAP without cause, or has no hook

A reader can skip this folder, and a contribution to Sage would drop it. ``tests/test_repairs.py`` shows each fault
in Sage itself.
"""
