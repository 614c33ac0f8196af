"""Triangular trusses on the face of a pier (三角トラス支保工)."""
