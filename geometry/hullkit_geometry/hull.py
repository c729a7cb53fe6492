"""The hull: one closed shape with its main particulars."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol

import numpy as np

from hullkit_geometry.body import Body, box_body
from hullkit_geometry.errors import HullkitError, MissingData, warn
from hullkit_geometry.numbers import positive

if TYPE_CHECKING:
    import cadquery
    import trimesh


class ExactShape(Protocol):
    """A picklable description of the smooth shape that a hull's mesh approximates."""

    def solid(self) -> cadquery.Solid:
        """The shape as a CadQuery solid in metres and ship axes."""


@dataclass(frozen=True)
class Recipe:
    """How a hull was made, so that a ship file can say it again in a few lines.

    `keys` is the `[hull]` table: `form` and its particulars, or `file` and the keywords of `load_hull`. Each of
    `steps` is a `method` of `Hull` and its keywords. All values are plain TOML data.
    """

    keys: Mapping[str, Any]
    steps: tuple[Mapping[str, Any], ...] = ()

    def then(self, method: str, **keywords: Any) -> Recipe:
        step = {"method": method} | {name: value for name, value in keywords.items() if value is not None}
        return Recipe(self.keys, (*self.steps, step))


@dataclass(frozen=True, repr=False)
class Hull:
    """A closed moulded hull: x forward from the aft perpendicular, y to port, z up from the baseline, in metres.

    Make one with `Hull.parametric`, `Hull.box`, `Hull.from_mesh` or `load_hull`. `draft` is the design draught,
    or None if none was given. `depth` is to the deck at side amidships.
    """

    body: Body
    lpp: float
    beam: float
    depth: float
    draft: float | None = None
    x_ap: float = 0.0  # not 0 only for a mesh drawn about some other origin
    exact: ExactShape | None = field(default=None, compare=False)
    recipe: Recipe | None = field(default=None, compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)  # what was read and repaired on import

    def __repr__(self) -> str:
        draft = "" if self.draft is None else f", draft={self.draft:g}"
        return f"Hull(lpp={self.lpp:g}, beam={self.beam:g}, depth={self.depth:g}{draft})"

    def __getstate__(self) -> dict[str, Any]:
        return {item.name: getattr(self, item.name) for item in fields(self)}

    @classmethod
    def parametric(cls, form: str, **particulars: Any) -> Hull:
        """A smooth hull of the form "container", "tanker" or "inland", which measures what is asked of it.

        `lpp`, `beam`, `depth` and `draft` are needed. The rest have defaults; lengths are in metres:

        - `cb`, `cm`, `cwp`, and `lcb` from the aft perpendicular
        - `parallel_body`: its whole length
        - `bulb_length` (0 for none), `bulb_height` of its tip, and `bulb_area` in m² at the fore perpendicular
        - `overhang` aft of the aft perpendicular, `transom_height` of its foot, and `transom_breadth` at the deck
        - `flare` at 0.95 Lpp and `stem_rake`: degrees from the vertical, between the waterline and the deck
        - `sheer_aft` and `sheer_fore` at the perpendiculars, and `camber` amidships
        - `ends`: "spoon" or "rake", for the inland form
        """
        from hullkit_geometry.forms.parametric import parametric_hull

        return parametric_hull(form, particulars)

    @classmethod
    def wigley(cls, lpp: float, beam: float, draft: float, depth: float | None = None) -> Hull:
        """Wigley's parabolic hull from x = 0 to `lpp`, wall-sided from `draft` up to `depth` (1.6 draughts)."""
        from hullkit_geometry.forms.wigley import wigley_hull

        return wigley_hull(lpp, beam, draft, depth)

    @classmethod
    def box(cls, length: float, beam: float, depth: float, draft: float | None = None) -> Hull:
        """A rectangular pontoon from x = 0 to `length`."""
        length, beam, depth = positive("length", length), positive("beam", beam), positive("depth", depth)
        body = box_body((0.0, -beam / 2, 0.0), (length, beam / 2, depth))
        keys: dict[str, Any] = {"form": "box", "lpp": length, "beam": beam, "depth": depth}
        if draft is not None:
            keys["draft"] = draft = _checked_draft(body, draft)
        return cls(body, length, beam, depth, draft, recipe=Recipe(keys))

    @classmethod
    def from_mesh(cls, mesh: trimesh.Trimesh, lpp: float | None = None, draft: float | None = None) -> Hull:
        """A hull from a closed mesh in ship axes and metres.

        Without `lpp`, the fore perpendicular is where the design waterline ends, or the bow if there is no `draft`.
        """
        from hullkit_geometry.importing.meshes import hull_from_mesh

        return hull_from_mesh(mesh, lpp, draft)

    @classmethod
    def from_offsets(
        cls, stations: Any, waterlines: Any, half_breadths: Any, draft: float | None = None, **options: Any
    ) -> Hull:
        """A hull from a table of offsets in metres, `half_breadths[station][waterline]`."""
        from hullkit_geometry.importing.offsets.hulls import hull_from_offsets

        return hull_from_offsets(stations, waterlines, half_breadths, draft, **options)

    @classmethod
    def measured(cls, body: Body, lpp: float | None = None, draft: float | None = None) -> Hull:
        """A hull around a closed body, with the particulars that are not given measured on it."""
        (stern, starboard, _), (bow, port, top) = body.bounds
        aft, fore = stern, bow
        if draft is not None:
            draft = _checked_draft(body, draft)
            waterline = body.cut_segments(2, draft)[..., 0]
            if waterline.size:
                aft, fore = float(waterline.min()), float(waterline.max())
        x_ap = 0.0
        if not -0.15 <= stern / (bow - stern) <= 0.1:
            x_ap = aft
            warn(
                f"The hull runs from x = {stern:g} to {bow:g} m, so x = 0 is not its aft perpendicular. Coordinates "
                f"are kept, and the aft draught is read at x = {x_ap:g} m. load_hull(origin=...) moves the origin."
            )
        lpp = fore - x_ap if lpp is None else positive("lpp", lpp)
        if not 0.5 <= lpp / (bow - stern) <= 1.15:
            raise HullkitError(f"lpp is {lpp:g} m, but the hull is {bow - stern:g} m long. Check its units and scale.")
        midship = body.cut_segments(0, x_ap + lpp / 2).reshape(-1, 3)
        depth = float(midship[np.argmax(abs(midship[:, 1]) + midship[:, 2]), 2]) if len(midship) else top
        return cls(body, lpp, port - starboard, depth, draft, x_ap)

    def lackenby(
        self,
        cp: float | None = None,
        lcb: float | None = None,
        *,
        cb: float | None = None,
        parallel_aft: float | None = None,
        parallel_fore: float | None = None,
        draft: float | None = None,
    ) -> Hull:
        """A new hull with this one's sections slid along it to meet `cp` (or `cb`) and `lcb`, by Lackenby's method.

        What is left out stays as it is. `parallel_aft` and `parallel_fore` are the new parallel body in metres each
        side of midships. The targets hold at the design draught, or at `draft`.
        """
        from hullkit_geometry.variation.sliding import slid

        return slid(self, "lackenby", cp, cb, lcb, draft, parallel_aft=parallel_aft, parallel_fore=parallel_fore)

    def one_minus_prismatic(
        self, cp: float | None = None, lcb: float | None = None, *, cb: float | None = None, draft: float | None = None
    ) -> Hull:
        """As `lackenby`, but only by lengthening or shortening the parallel body at the expense of the ends."""
        from hullkit_geometry.variation.sliding import slid

        return slid(self, "one_minus_prismatic", cp, cb, lcb, draft)

    def swung(self, lcb: float, *, draft: float | None = None) -> Hull:
        """A new hull of the same volume, with its sectional area curve swung to put the buoyancy at `lcb`."""
        from hullkit_geometry.variation.sliding import slid

        return slid(self, "swung", None, None, lcb, draft)

    def scaled(
        self,
        *,
        lpp: float | None = None,
        beam: float | None = None,
        depth: float | None = None,
        draft: float | None = None,
    ) -> Hull:
        """A new hull with other main dimensions and the same form coefficients.

        `depth` or `draft` alone scales every height, the other included. Give both to set the freeboard apart.
        """
        from hullkit_geometry.variation.scaling import scaled

        return scaled(self, lpp=lpp, beam=beam, depth=depth, draft=draft)

    @property
    def x_mid(self) -> float:
        """Amidships."""
        return self.x_ap + self.lpp / 2

    @property
    def x_fp(self) -> float:
        """The fore perpendicular."""
        return self.x_ap + self.lpp

    @property
    def loa(self) -> float:
        """Length over all."""
        return self.body.bounds[1][0] - self.body.bounds[0][0]

    @property
    def mesh(self) -> trimesh.Trimesh:
        """The closed, outward-facing mesh on which every analysis runs. Changing it does not change the hull."""
        return self.body.to_trimesh()

    @cached_property
    def solid(self) -> cadquery.Solid:
        """The CadQuery solid in metres, built on first use. It is faceted if the hull came as a mesh."""
        from hullkit_geometry.cad.solids import faceted_solid

        if self.exact:
            return self.exact.solid()
        return faceted_solid(self.body).clean() if self.is_plain else faceted_solid(self.body)

    @property
    def is_plain(self) -> bool:
        """Whether the mesh is so small that it is the shape itself, as a pontoon's is, and not an approximation."""
        return len(self.body.faces) <= 200


def design_draft(hull: Hull, draft: float | None = None) -> float:
    """`draft` if given, or else the hull's own."""
    if draft is not None:
        return positive("draft", draft)
    if hull.draft is None:
        raise MissingData("The hull has no design draught. Give draft= when making it, or draft under [hull].")
    return hull.draft


def _checked_draft(body: Body, draft: float) -> float:
    (_, _, keel), (_, _, top) = body.bounds
    draft = positive("draft", draft)
    if not keel < draft <= top:
        raise HullkitError(f"draft is {draft:g} m, but the hull reaches from z = {keel:g} to {top:g} m.")
    return draft
