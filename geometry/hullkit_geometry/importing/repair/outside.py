"""Which patches of a surface are the hull's skin, and which way they face, judged by what can be seen from them."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from hullkit_geometry.importing.repair.surface import Surface
from hullkit_geometry.kernel.rays import cast
from hullkit_geometry.kernel.tree import tree_and_order
from hullkit_geometry.numbers import Floats, Integers

SAMPLES = 2000  # points on the whole surface
LEAST_SAMPLES = 3  # points on any patch
RAYS = 12  # rays each way from a point
# A sheet, such as a bulkhead or a fin, is about as open behind as in front. The inside of an undecked hull sees
# only sky, which counts half, and so stays under this.
TWO_SIDED = 0.7
COVERED = 0.9  # of a patch, for it to be a copy as a whole
ATTACHED = 0.3  # of a patch's border: a bulwark stands on half of its own
SPECK = 5  # gaps: a few rays cannot judge a smaller patch, and one that is wrongly kept costs nothing


class Outlook:
    """The view from each patch of a surface, with `others` standing in the way. Above `dry` there is no sea.

    Openness is the share of the rays from one side of a patch that meet nothing.
    """

    def __init__(self, surface: Surface, others: Sequence[Surface], gap: float, dry: float) -> None:
        self.patches, self._against = surface.winding
        self._surface = surface.turned(self._against)
        self._gap = gap
        self._scene = reduce(Surface.plus, others, self._surface)
        self._tree, self._order = tree_and_order(self._scene.vertices, self._scene.faces)
        self._areas = np.bincount(self.patches, surface.areas)
        self._judged = self._areas > (SPECK * gap) ** 2
        random = np.random.default_rng(0)
        self._samples = self._sampled_faces()
        self._points = self._on(self._samples, random.dirichlet((2, 2, 2), len(self._samples)))
        normals = self._normals(self._samples)
        scatter = random.normal(size=(len(normals), RAYS, 3))
        directions = normals[:, None] + 0.999 * scatter / np.linalg.norm(scatter, axis=2, keepdims=True)
        directions /= np.linalg.norm(directions, axis=2, keepdims=True)
        openness = []
        claims = []
        for side in (1, -1):
            # From a little way out, so that a second copy of the patch does not hide it.
            starts = np.repeat(self._points + side * gap / 10 * normals, RAYS, axis=0)
            rays = side * directions
            free = (cast(self._tree, starts, rays.reshape(-1, 3), np.inf, 1)[0] < 0).reshape(-1, RAYS)
            sea = rays[..., 2] <= 0
            everywhere = free.mean(axis=1)
            seaward = (free & sea).sum(axis=1) / np.maximum(sea.sum(axis=1), 1)
            openness.append(self._mean((everywhere + seaward) / 2))
            claims.append(self._mean(np.where(self._points[:, 2] > dry, everywhere, (everywhere + seaward) / 2)))
        self._outer = np.maximum(*openness)
        self._inner = np.minimum(*openness)
        self._backward = openness[1] > openness[0]
        self._claim = abs(claims[0] - claims[1])

    def inward(self) -> Any:
        """Which faces have their back to the open side."""
        return self._against ^ self._backward[self.patches]

    def doubled(self) -> Any:
        """Which faces lie on a larger patch."""
        shares = self._mean(self._is_covered(self._samples, self._points, same_side=False))
        doubled = (shares > COVERED)[self.patches]
        # A copy may have been joined to plating that is no copy, and is then taken off face by face.
        faces = np.flatnonzero((shares > 0)[self.patches] & ~doubled)
        for weights in 0.1 + 0.7 * np.eye(3):
            faces = faces[self._is_covered(faces, self._on(faces, np.tile(weights, (len(faces), 1))), same_side=True)]
        doubled[faces] = True
        return doubled

    def stray(self) -> Any:
        """Which faces lie inside the hull, or stand out from it with no thickness."""
        surface = self._surface
        patches = self.patches
        count = len(self._areas)
        groups, counts = surface.sharing
        branching = np.flatnonzero(counts > 2)
        branched = np.isin(np.arange(count), patches[branching // 3])
        dropped = ((self._outer == 0) | (self._inner > TWO_SIDED * self._outer)) & (self._judged | branched)
        # Where an odd number of patches still meet, the one with the least claim is one too many.
        branching = branching[~dropped[patches[branching // 3]]]
        meeting = np.bincount(groups[branching], minlength=len(groups))[groups[branching]]
        odd = branching[(meeting > 2) & (meeting % 2 == 1)]
        odd = odd[np.argsort((self._claim * self._judged)[patches[odd // 3]], kind="stable")]
        weakest = odd[np.unique(groups[odd], return_index=True)[1]]

        def lengths(edges: Integers) -> Any:
            start, end = surface.vertices[surface.edges[edges]].transpose(1, 0, 2)
            return np.bincount(patches[edges // 3], np.linalg.norm(end - start, axis=1), count)

        return (dropped | (lengths(weakest) > ATTACHED * lengths(np.flatnonzero(counts != 2))))[patches]

    def _sampled_faces(self) -> Integers:
        """Evenly by area within each patch."""
        areas = self._areas
        by_patch = np.argsort(self.patches, kind="stable")
        counts = np.maximum(LEAST_SAMPLES, (SAMPLES * areas / areas.sum()).astype(np.int64))
        owner = np.repeat(np.arange(len(counts)), counts)
        sizes = np.bincount(self.patches)
        along = (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner] + 0.5) / counts[owner]
        reached = (np.cumsum(areas) - areas)[owner] + along * areas[owner]
        places = np.searchsorted(np.cumsum(self._surface.areas[by_patch]), reached)
        return by_patch[places.clip((np.cumsum(sizes) - sizes)[owner], np.cumsum(sizes)[owner] - 1)]

    def _mean(self, values: Any) -> Floats:
        return np.bincount(self.patches[self._samples], values) / np.bincount(self.patches[self._samples])

    def _on(self, faces: Integers, weights: Floats) -> Floats:
        return np.einsum("ij,ijk->ik", weights, self._surface.vertices[self._surface.faces[faces]])

    def _normals(self, faces: Integers) -> Floats:
        return self._scene.normals[faces] / np.maximum(self._scene.areas[faces], 1e-300)[..., None]

    def _is_covered(self, faces: Integers, points: Floats, same_side: bool) -> Any:
        normals = self._normals(faces)
        reach = self._gap / 10
        hits = cast(self._tree, points - reach * normals, normals, 2 * reach, 6)[0]
        met = self._order[hits]
        count = len(self.patches)
        place = np.append(np.argsort(np.argsort(self._areas, kind="stable"))[self.patches], len(self._areas))
        signs = np.append(np.where(self._backward, -1, 1)[self.patches], 1)
        other = np.minimum(met, count)  # the other surfaces outrank every patch
        alike = np.einsum("ijk,ik->ij", self._normals(met), normals) * signs[other] * signs[faces, None]
        alike = np.where(met < count, alike, 0) if same_side else abs(alike)
        return ((hits >= 0) & (alike > 0.95) & (place[other] > place[faces, None])).any(axis=1)
