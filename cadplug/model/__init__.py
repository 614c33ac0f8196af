"""The shapes of a model or a drawing, in metres. They know no file format."""

from cadplug.model.body import Body, Profile
from cadplug.model.flat import Circle, Dimension, Label, Line, Region
from cadplug.model.mesh import Mesh
from cadplug.model.model import Model, window_of
from cadplug.model.prism import Prism, prism_of

__all__ = [
    "Body",
    "Circle",
    "Dimension",
    "Label",
    "Line",
    "Mesh",
    "Model",
    "Prism",
    "Profile",
    "Region",
    "prism_of",
    "window_of",
]
