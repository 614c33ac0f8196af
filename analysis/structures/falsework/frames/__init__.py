"""Portal frames under timber stringers and joists (鳥居型支保工)."""
