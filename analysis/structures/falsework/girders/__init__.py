"""Truss girders (桁式支保工) and steel bents (簡易鋼ベント)."""
