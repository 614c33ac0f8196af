"""トンネル標準示方書［シールド工法編］・同解説, as the shield tunnel example restates it, without its edition."""

from analysis.source import Document
from analysis.standards.example_shield_tunnel import SOURCE as EXAMPLE
from analysis.text import Text

SOURCE = Document(
    short=Text("トンネル示方書", "Tunnel Specifications"),
    title=Text("トンネル標準示方書［シールド工法編］・同解説", "Standard Specifications for Tunneling: Shield Tunnels"),
    publisher=Text("土木学会", "Japan Society of Civil Engineers"),
    edition=Text("計算例に版の記載なし", "not stated in the example"),
)

MAX_STRESS_INCREASE = 1.5
"""許容応力度の割増し of concrete, bars and bolts under a temporary load. Steel and iron may reach their yield."""
STRESS_INCREASE_SOURCE = SOURCE.at(Text("第43条", "Art. 43"), via=EXAMPLE.at("1-3"))
