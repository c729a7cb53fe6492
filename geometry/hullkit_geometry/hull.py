"""The hull: one closed shape with its main particulars."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any, Protocol, Unpack, overload

from hullkit_geometry.body import Body, box_body
from hullkit_geometry.display import Fact, Tabulated
from hullkit_geometry.errors import HullkitError, MissingData, warn
from hullkit_geometry.forms.typed_keywords import FormKeywords, FormName
from hullkit_geometry.keywords import accepts_draught, keyword_aliases
from hullkit_geometry.numbers import positive
from hullkit_geometry.slicing.deck_tracing import breadth_without_wings, depth_at_side

if TYPE_CHECKING:
    import cadquery
    import pandas as pd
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
class Hull(Tabulated):
    """A closed moulded hull: x forward from the aft perpendicular, y to port, z up from the baseline, in metres.

    Make one with `Hull.parametric`, `Hull.box`, `Hull.from_mesh`, `Hull.from_offsets` or `load_hull`.

    Attributes
    ----------
    body
        The closed triangle mesh on which every analysis runs.
    lpp
        The length between perpendiculars [m].
    beam
        The moulded breadth [m].
    depth
        The moulded depth, to the deck at side amidships [m].
    draft
        The design draught [m], or None if none was given.
    x_ap
        The x of the aft perpendicular [m]. It is 0, unless the hull is a mesh drawn about some other origin.
    exact
        The smooth shape that the mesh approximates, or None if there is none.
    recipe
        How the hull was made, for the ship file, or None if the mesh itself must be saved.
    notes
        What was read and repaired on import.
    """

    body: Body
    lpp: float
    beam: float
    depth: float
    draft: float | None = None
    x_ap: float = 0.0
    exact: ExactShape | None = field(default=None, compare=False)
    recipe: Recipe | None = field(default=None, compare=False)
    notes: tuple[str, ...] = field(default=(), compare=False)

    def __repr__(self) -> str:
        draft = "" if self.draft is None else f", draft={self.draft:g}"
        return f"Hull(lpp={self.lpp:g}, beam={self.beam:g}, depth={self.depth:g}{draft})"

    def _facts(self) -> Iterable[Fact]:
        return main_figures(self).values()

    def __getstate__(self) -> dict[str, Any]:
        return {item.name: getattr(self, item.name) for item in fields(self)}

    @classmethod
    @accepts_draught
    def parametric(cls, form: FormName, **particulars: Unpack[FormKeywords]) -> Hull:
        """A hull of a named form, which has the dimensions and coefficients that are given.

        Parameters
        ----------
        form
            The name of the form, such as "container". A "box" or "wigley" takes the four dimensions only.
        **particulars
            The keywords below. The four dimensions are needed. Of the rest, what is left out takes the form's usual
            value, or follows from its lines.
        lpp, beam, depth, draft
            The length between perpendiculars, moulded breadth, moulded depth and design draught [m].
        cb, cm, cwp
            The block, midship and waterplane coefficients at the design draught [-].
        lcb
            The centre of buoyancy, forward of the aft perpendicular [m].
        parallel_body
            The whole length of the parallel middle body [m].
        bulb_length, bulb_height
            The bulb's tip, forward of the fore perpendicular and above the baseline [m]. A length of 0 is no bulb.
        bulb_area
            The immersed section at the fore perpendicular [m²].
        overhang, transom_height, transom_breadth
            The transom's distance aft of the aft perpendicular, its foot's height and its breadth at the deck [m].
        flare, stem_rake
            From the vertical, between the waterline and the deck, at 0.95 Lpp and at the stem [°].
        sheer_aft, sheer_fore, camber
            The rise of the deck at each perpendicular, and on the centreline amidships [m]. By default 0.
        ends
            "spoon" (the default) or "rake", for the inland form.

        Returns
        -------
        Hull
            The hull, with its aft perpendicular at x = 0.

        Raises
        ------
        HullkitError
            If the form or a particular is unknown, or a value is out of reach. The message gives the range.
        """
        from hullkit_geometry.forms.registry import make_hull

        return make_hull(form, particulars)

    @classmethod
    @accepts_draught
    def wigley(cls, lpp: float, beam: float, draft: float, depth: float | None = None) -> Hull:
        """Wigley's parabolic hull, wall-sided above the design waterline.

        Parameters
        ----------
        lpp, beam, draft
            The length, breadth and design draught [m].
        depth
            The height of the deck [m]. By default 1.6 draughts.

        Returns
        -------
        Hull
            The hull, from x = 0 to `lpp`.
        """
        from hullkit_geometry.forms.library.wigley import wigley_hull

        return wigley_hull(lpp, beam, draft, depth)

    @overload
    @classmethod
    def box(cls, length: float, beam: float, depth: float, draft: float | None = None) -> Hull: ...
    @overload
    @classmethod
    def box(cls, *, lpp: float, beam: float, depth: float, draft: float | None = None) -> Hull: ...
    @classmethod  # type: ignore[misc]
    @keyword_aliases(lpp="length")
    def box(cls, length: float, beam: float, depth: float, draft: float | None = None) -> Hull:
        """A rectangular pontoon.

        Parameters
        ----------
        length
            The length [m]. `lpp` is another name for it.
        beam, depth
            The breadth and depth [m].
        draft
            The design draught [m]. By default the hull has none.

        Returns
        -------
        Hull
            The hull, from x = 0 to `length`.
        """
        length = positive("length", length)
        beam = positive("beam", beam)
        depth = positive("depth", depth)
        body = box_body((0.0, -beam / 2, 0.0), (length, beam / 2, depth))
        keys: dict[str, Any] = {"form": "box", "lpp": length, "beam": beam, "depth": depth}
        if draft is not None:
            keys["draft"] = draft = _checked_draft(body, draft)
        return cls(body, length, beam, depth, draft, recipe=Recipe(keys))

    @classmethod
    @accepts_draught
    def from_mesh(cls, mesh: trimesh.Trimesh, lpp: float | None = None, draft: float | None = None) -> Hull:
        """A hull from a mesh, repaired as `load_hull` does, except that a closed mesh is never mirrored.

        Parameters
        ----------
        mesh
            A trimesh, or anything with `vertices` and triangular `faces`, in ship axes [m].
        lpp
            The length between perpendiculars [m]. By default the fore perpendicular is where the design waterline
            ends, or the bow if there is no `draft`.
        draft
            The design draught [m]. By default the hull has none.

        Returns
        -------
        Hull
            The closed hull. Its `notes` list the repairs.
        """
        from hullkit_geometry.importing.meshes import hull_from_mesh

        return hull_from_mesh(mesh, lpp, draft)

    @classmethod
    @accepts_draught
    def from_offsets(
        cls,
        stations: Iterable[float],
        waterlines: Iterable[float] | Iterable[Iterable[float]],
        half_breadths: Iterable[Iterable[float | str | None]] | pd.DataFrame,
        draft: float | None = None,
        *,
        lpp: float | None = None,
        smooth: bool = True,
    ) -> Hull:
        """A hull from a table of offsets.

        Parameters
        ----------
        stations
            The x of each station [m].
        waterlines
            The z of each waterline [m]. For points by section, give a list of heights for each station.
        half_breadths
            `half_breadths[station][waterline]` [m]. In a grid, None, NaN, a dash or 0 lies beyond the hull.
        draft
            The design draught [m]. By default the hull has none.
        lpp
            The length between perpendiculars [m]. By default the fore perpendicular is where the design waterline
            ends, or the bow if there is no `draft`.
        smooth
            Whether to fair the offsets. False joins them by straight lines.

        Returns
        -------
        Hull
            The closed hull, with both its sides.
        """
        from hullkit_geometry.importing.offsets.hulls import hull_from_offsets

        return hull_from_offsets(stations, waterlines, half_breadths, draft, lpp, smooth)

    @classmethod
    @accepts_draught
    def measured(cls, body: Body, lpp: float | None = None, draft: float | None = None) -> Hull:
        """A hull around a closed body, with the particulars that are not given measured on it.

        Parameters
        ----------
        body
            A closed, outward-facing mesh in ship axes, such as another hull's `body`. It is not checked or repaired.
        lpp
            The length between perpendiculars [m]. By default the fore perpendicular is where the design waterline
            ends, or the bow if there is no `draft`.
        draft
            The design draught [m]. By default the hull has none.

        Returns
        -------
        Hull
            The hull, in the body's own coordinates.
        """
        (stern, _, _), (bow, _, _) = body.bounds
        aft = stern
        fore = bow
        if draft is not None:
            draft = _checked_draft(body, draft)
            waterline = body.cut_segments(2, draft)[..., 0]
            if waterline.size:
                aft = float(waterline.min())
                fore = float(waterline.max())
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
        depth = depth_at_side(body, x_ap + lpp / 2, draft)
        return cls(body, lpp, breadth_without_wings(body, depth, draft), depth, draft, x_ap)

    @accepts_draught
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
        """Slide the sections along the hull to another fullness and LCB, by Lackenby's method.

        Parameters
        ----------
        cp
            The prismatic coefficient to reach [-]. With neither `cp` nor `cb`, the volume stays as it is.
        lcb
            The centre of buoyancy to reach, forward of x = 0 [m]. By default it stays where it is.
        cb
            The block coefficient to reach, in place of `cp` [-].
        parallel_aft, parallel_fore
            The new parallel body aft and forward of midships [m]. By default each keeps its length.
        draft
            The draught at which the targets hold [m]. By default the design draught.

        Returns
        -------
        Hull
            A new hull with the same main dimensions.

        Raises
        ------
        HullkitError
            If a target is out of the method's reach. The message gives the range.

        References
        ----------
        H. Lackenby, On the systematic geometrical variation of ship forms, Trans. INA 92, 1950.
        """
        from hullkit_geometry.variation.sliding import slide_sections

        return slide_sections(
            self, "lackenby", cp, cb, lcb, draft, parallel_aft=parallel_aft, parallel_fore=parallel_fore
        )

    @accepts_draught
    def one_minus_prismatic(
        self, cp: float | None = None, lcb: float | None = None, *, cb: float | None = None, draft: float | None = None
    ) -> Hull:
        """Change the fullness and LCB by lengthening or shortening the parallel body at the expense of the ends.

        Parameters
        ----------
        cp
            The prismatic coefficient to reach [-]. With neither `cp` nor `cb`, the volume stays as it is.
        lcb
            The centre of buoyancy to reach, forward of x = 0 [m]. By default it stays where it is.
        cb
            The block coefficient to reach, in place of `cp` [-].
        draft
            The draught at which the targets hold [m]. By default the design draught.

        Returns
        -------
        Hull
            A new hull with the same main dimensions.

        Raises
        ------
        HullkitError
            If a target is out of the method's reach. The message gives the range.
        """
        from hullkit_geometry.variation.sliding import slide_sections

        return slide_sections(self, "one_minus_prismatic", cp, cb, lcb, draft)

    @accepts_draught
    def swung(self, lcb: float, *, draft: float | None = None) -> Hull:
        """Swing the sectional area curve to move the centre of buoyancy.

        Parameters
        ----------
        lcb
            The centre of buoyancy to reach, forward of x = 0 [m].
        draft
            The draught at which the target holds [m]. By default the design draught.

        Returns
        -------
        Hull
            A new hull with the same volume and main dimensions.

        Raises
        ------
        HullkitError
            If the target is out of the method's reach. The message gives the range.
        """
        from hullkit_geometry.variation.sliding import slide_sections

        return slide_sections(self, "swung", None, None, lcb, draft)

    @accepts_draught
    def scaled(
        self,
        *,
        lpp: float | None = None,
        beam: float | None = None,
        depth: float | None = None,
        draft: float | None = None,
    ) -> Hull:
        """Stretch the hull to other main dimensions.

        Parameters
        ----------
        lpp, beam
            The new length between perpendiculars and breadth [m]. By default each stays as it is.
        depth, draft
            The new depth and design draught [m]. One alone scales every height, the other included. With both, the
            topsides stretch on their own.

        Returns
        -------
        Hull
            A new hull with the same form coefficients at its design draught.
        """
        from hullkit_geometry.variation.scaling import scale_hull

        return scale_hull(self, lpp=lpp, beam=beam, depth=depth, draft=draft)

    @property
    def x_mid(self) -> float:
        """The x of midships [m]."""
        return self.x_ap + self.lpp / 2

    @property
    def x_fp(self) -> float:
        """The x of the fore perpendicular [m]."""
        return self.x_ap + self.lpp

    @property
    def loa(self) -> float:
        """The length over all [m]."""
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


def main_figures(hull: Hull) -> dict[str, Fact]:
    """What a notebook and `hullkit inspect` show of a hull, under the keys of that command's JSON."""
    (stern, starboard, keel), (bow, port, top) = hull.body.bounds
    return {
        "loa": ("Length over all", hull.loa, "m"),
        "lpp": ("Length between perpendiculars", hull.lpp, "m"),
        "beam": ("Breadth", hull.beam, "m"),
        "depth": ("Depth at side amidships", hull.depth, "m"),
        **({} if hull.draft is None else {"draft": ("Design draught", hull.draft, "m")}),
        "x_min": ("Stern at x", stern, "m"),
        "x_max": ("Bow at x", bow, "m"),
        "y_mid": ("Middle at y", (port + starboard) / 2, "m"),
        "z_min": ("Lowest point at z", keel, "m"),
        "z_max": ("Highest point at z", top, "m"),
        "enclosed_volume": ("Enclosed volume", hull.body.volume, "m³"),
        "triangles": ("Triangles", len(hull.body.faces), ""),
    }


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
