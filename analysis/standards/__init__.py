"""One module for each document: its `SOURCE`, and its tables, limits and formulas as plain functions.

A long document is a package with one module for each topic. Nothing here prints, and nothing knows a kind of structure.
"""
