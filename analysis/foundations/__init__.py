"""Foundations that know no kind of structure: they take forces, sizes and limits."""
