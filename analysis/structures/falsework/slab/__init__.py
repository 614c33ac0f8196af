"""Frames under a voided slab with overhangs (中空床版橋の枠組式支保工)."""
