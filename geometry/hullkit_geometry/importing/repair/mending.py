"""Making closed shells of triangles that are open, doubled or wrongly wound."""

from functools import reduce

import numpy as np

from hullkit_geometry.errors import HullkitError
from hullkit_geometry.importing.repair import halves
from hullkit_geometry.importing.repair.bodies import TURNED, compact, manifold_shells, volumes_of
from hullkit_geometry.importing.repair.holes import Cover, check_doubt, covers, describe_covers
from hullkit_geometry.importing.repair.outside import Outlook
from hullkit_geometry.importing.repair.seams import merge_points, zip_seams
from hullkit_geometry.importing.repair.surface import Surface, count_text, weld_corners
from hullkit_geometry.mesh import connected_pieces
from hullkit_geometry.numbers import Floats, Integers
from hullkit_geometry.tolerances import ROUNDING, SEAM

FREEBOARD_FROM = 0.45  # of the height: nothing lower is taken for an open deck
# Two patches that cut one curve into different chords part by up to this share of a chord, and this many gaps.
SAGITTA = 0.03
SAGITTA_GAPS = 10
STRAY = "inside the hull or without thickness"
MIRRORED = "Mirrored the half hull about y = 0. If it is a whole hull, give half=False."


def _dry_above(surface: Surface, draft: float | None) -> float:
    (_, _, keel), (_, _, top) = surface.bounds
    return float(max(keel + FREEBOARD_FROM * (top - keel), -np.inf if draft is None else min(draft, top)))


class Mender:
    """Works through one surface, and adds an account of each repair to `repairs`."""

    def __init__(self, surface: Surface, draft: float | None, half: bool | None, repairs: list[str]) -> None:
        self.surface = surface
        self.half = half
        self.repairs = repairs
        self.shells: list[Surface] = []  # what is closed already
        self.gap, self.rounding = (share * min(surface.size[1:]) for share in (SEAM, ROUNDING))
        self.draft = draft
        self.dry = _dry_above(surface, draft)

    def mend(self) -> Surface:
        """A surface in which every patch is closed."""
        steps = self._set_shells_apart, self._weld, self._set_shells_apart, self._find_half, self._join_corners
        for step in (*steps, self._drop_copies, self._drop_strays, self._zip_seams, self._face_outward, self._cover):
            if self.surface.areas.sum() > self.rounding * self.gap:
                step()
        if not self.shells:
            raise HullkitError("The surface encloses no volume: it is only sheets, open on both sides.")
        return reduce(Surface.plus, self.shells)

    def _set_shells_apart(self) -> None:
        """Patches that are closed on their own need no more, and joining them to others could open them."""
        if self.half:
            return
        surface = self.surface
        count = len(self.surface.vertices)
        patches, against = surface.winding
        own, numbers = np.unique(patches[:, None] * count + surface.turned(against).faces, return_inverse=True)
        apart = Surface(surface.vertices[own % count], numbers.reshape(-1, 3))
        # A face and its reversed copy close each other, but are no body.
        closed = ~np.isin(patches, own[apart.rim[:, 0]] // count) & (np.bincount(patches)[patches] > 2)
        if closed.any():
            if against[closed].any():
                self.repairs.append(TURNED)
            self.shells.append(manifold_shells(apart.only(closed)))
            self.surface = surface.only(~closed)

    def _weld(self) -> None:
        self.surface = Surface(*weld_corners(self.surface.vertices, self.surface.faces)).without_collapsed()
        self._drop_repeats()

    def _drop_repeats(self) -> None:
        firsts, counts, _ = self.surface.copies()
        if extra := int((counts - 1)[self.surface.areas[firsts] > self.rounding * self.gap].sum()):
            self.repairs.append(f"Dropped {count_text(extra, 'doubled face')}.")
        self.surface = Surface(self.surface.vertices, self.surface.faces[firsts])

    def _find_half(self) -> None:
        is_main = self.surface.areas.sum() > sum(shell.areas.sum() for shell in self.shells) / 2
        if is_main:  # a closed mast or deckhouse says nothing about where the deck is
            self.dry = _dry_above(self.surface, self.draft)
        if self.half is None:
            self.half = bool(is_main) and halves.is_open_half(self.surface, self.gap)
        if self.half:
            self.repairs.append(MIRRORED)
            self.shells += [shell.mirror_image() for shell in self.shells if halves.is_one_sided(shell, self.gap)]
            self.surface = halves.without_wall(self.surface, self.gap)

    def _join_corners(self) -> None:
        joined = self.surface
        for reach in (self.rounding, self.gap / 10, self.gap):
            joined = merge_points(joined, reach, self.rounding)
        self._take_joined(joined)

    def _zip_seams(self) -> None:
        joined = self.surface
        for reach in (self.rounding, self.gap / 10, self.gap):
            joined = zip_seams(merge_points(joined, reach, self.rounding), reach)
        self._take_joined(zip_seams(joined, SAGITTA_GAPS * self.gap, SAGITTA))

    def _take_joined(self, joined: Surface) -> None:
        if len(joined.free_edges) < len(self.surface.free_edges) - 4:  # fewer is a sliver that has collapsed
            self.repairs.append("Joined patches whose edges did not quite meet.")
        if joined is not self.surface:
            self.surface = joined
            self._drop_repeats()

    def _outlook(self) -> Outlook:
        others = self.shells + ([self.surface.mirror_image()] if self.half else [])
        return Outlook(self.surface, others, self.gap, self.dry)

    def _drop_copies(self) -> None:
        self._drop(self._outlook().doubled(), "lying on other faces")

    def _drop_strays(self) -> None:
        self._drop(self._outlook().stray(), STRAY)

    def _drop(self, faces: Integers, what: str) -> None:
        self._note_dropped(self.surface.areas[faces], what)
        self.surface = self.surface.only(~faces)

    def _note_dropped(self, areas: Floats, what: str) -> None:
        if areas.sum() > self.rounding * self.gap:
            self.repairs.append(f"Dropped {count_text(len(areas), 'face')} ({areas.sum():.4g} m²) {what}.")

    def _face_outward(self) -> None:
        inward = self._outlook().inward()
        if self.surface.areas[inward].sum() > self.rounding * self.gap:
            self.repairs.append(TURNED)
        self.surface = self.surface.turned(inward)

    def _cover(self) -> None:
        surface = halves.mirror_half(self.surface, self.gap) if self.half else self.surface
        found = covers(surface, self.gap, self.dry)
        piece_of = np.zeros(len(surface.vertices), dtype=np.int64)
        piece_of[surface.faces] = connected_pieces(surface.faces)[:, None]
        closed = Surface(surface.vertices, np.vstack([surface.faces, *(cover.faces for cover in found)]))
        pieces = piece_of[closed.faces[:, 0]]
        solid = abs(volumes_of(closed, pieces)) > self.gap / 4 * np.bincount(pieces, closed.areas)
        self._note_dropped(surface.areas[~solid[pieces[: len(surface.faces)]]], STRAY)
        if not solid.any():
            return
        found = [cover for cover in found if solid[piece_of[cover.faces[0, 0]]]]
        closed = closed.only(solid[pieces])
        if found and (self.shells or solid.sum() > 1):
            found = self._less_buried(found, closed, piece_of)
        check_doubt(found, reduce(Surface.plus, self.shells, surface), self.gap)
        self.repairs += describe_covers(found)
        self.shells.append(manifold_shells(closed))

    def _less_buried(self, found: list[Cover], closed: Surface, piece_of: Integers) -> list[Cover]:
        """An appendage is often left open where it enters the hull, and then its cover is in no doubt."""
        pieces = piece_of[closed.faces[:, 0]]
        largest = int(abs(volumes_of(closed, pieces)).argmax())
        shells = [compact(shell.vertices, shell.faces) for shell in self.shells if len(shell.faces)]
        with_main = [*shells, compact(closed.vertices, closed.faces[pieces == largest])]
        return [
            cover.unless_within(shells if piece_of[cover.faces[0, 0]] == largest else with_main, self.gap)
            for cover in found
        ]
