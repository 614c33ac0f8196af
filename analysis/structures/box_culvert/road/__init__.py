"""The ordinary road culvert: its earth pressure, traffic, load cases and stability."""
