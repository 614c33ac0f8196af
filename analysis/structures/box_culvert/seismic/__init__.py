"""An earthquake along the culvert's axis (縦断方向の耐震設計)."""
