"""Codes over rings that any words span: modules, which need not be free."""
