from .curves import bonjean_curves as bonjean_curves
from .curves import hydrostatic_curves as hydrostatic_curves
from .curves import hydrostatic_table as hydrostatic_table
from .curves import sectional_areas as sectional_areas
from .estimates import estimate_lcb as estimate_lcb
from .estimates import estimate_prismatics as estimate_prismatics
from .lines_plan import lines_plan as lines_plan
