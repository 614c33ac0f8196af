"""Sheets as DXF, SVG and SXF files."""
