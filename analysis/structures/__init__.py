"""One package for each kind of structure. No kind imports another."""
