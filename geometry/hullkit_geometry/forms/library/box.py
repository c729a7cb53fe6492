"""A rectangular pontoon."""

from hullkit_geometry.forms.registry import Form
from hullkit_geometry.hull import Hull

FORM = Form(Hull.box, needed=("lpp", "beam", "depth"), optional=("draft",))
