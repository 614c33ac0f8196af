"""The unit weights of soils that are not tested (土の単位重量), in kN/m3."""

from analysis.standards.highway_bridges_2002 import SOURCE
from analysis.standards.kinki_common import SOURCE as KINKI
from analysis.text import Text

TABLE = SOURCE.at(Text("Ⅰ p. 41", "I, p. 41"), via=KINKI.at("p. 2-9"))

NATURAL = {"gravel": (18.0, 20.0), "sand": (17.0, 19.0), "clay": (14.0, 18.0)}
"""γ of 自然地盤, loose and dense: of 砂および砂れき, 砂質土 and 粘性土. The table gives no N that parts the two."""

EMBANKMENT = {"gravel": 20.0, "sand": 19.0, "clay": 18.0}
"""γ of 盛土."""
