"""Archives of soundings. They track no storms, so no user chooses them as an agency."""

from ...text.messages import phrase
from .model import Agency

IGRA = Agency(
    code="IGRA",
    name="Integrated Global Radiosonde Archive of NOAA NCEI",
    avg_min=0,
    classes=(),
    citation="Durre et al. (2016), doi:10.7289/V5X63K0Q",
    short_credit="NOAA NCEI IGRA (Durre et al. 2016)",
    derived=phrase("the indices and the balloons' paths"),
)
