"""Keys that a release spelt otherwise. Projects may use either, and the IFC's properties keep the released one."""

RELEASED = {
    "max_deflection": "most_deflection",
    "max_head_depth": "most_head_depth",
    "max_slenderness": "most_slenderness",
    "max_steel_ratio": "greatest_steel_ratio",
    "min_bottom_cover": "least_bottom_cover",
    "min_clay_coefficient": "least_clay_coefficient",
    "min_cover": "least_cover",
    "min_elastic_ratio": "least_elastic_ratio",
    "min_embedment": "least_embedment",
    "min_loosening": "least_loosening",
    "min_ratio": "least_ratio",
    "min_steel_ratio": "least_steel_ratio",
    "min_thickness": "least_thickness",
}
_PRESENT = {released: key for key, released in RELEASED.items()}


def present_spelling(path: str) -> str:
    """A dotted path as the conditions declare it."""
    return ".".join(_PRESENT.get(key, key) for key in path.split("."))


def released_spelling(path: str) -> str:
    """A dotted path as it was released."""
    return ".".join(RELEASED.get(key, key) for key in path.split("."))
