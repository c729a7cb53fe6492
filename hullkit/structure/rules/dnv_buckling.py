"""DNV Pt.3 Ch.1 Sec.13: the buckling of plates and longitudinals under the hull girder's stresses."""

from __future__ import annotations

from typing import ClassVar

import numpy as np

from hullkit.structure.rules.arrays import Values, by_kind

YOUNGS_MODULUS = 206_000.0  # MPa

# Usage factors η: the fraction of the critical stress that a member may carry. Other kinds take the value below.
COMPRESSION_USAGES = {"bottom": 0.9, "bilge": 0.9, "inner_bottom": 0.9, "bottom_girder": 0.9}
COMPRESSION_USAGE = 1.0
SHEAR_USAGES = {"side": 0.9}
SHEAR_USAGE = 0.85
STIFFENER_USAGE = 0.85

MINIMUM_COMPRESSION = {"side": 30, "bulkhead": 30}  # MPa, for mild steel
EDGE_RESTRAINT = 1.05  # c, of a transversely framed field
EFFECTIVE_PLATING = 0.8  # of the spacing, when a longitudinal buckles as a column


class DnvBuckling:
    """Elastic and critical stresses, and how much of them may be used."""

    stiffener_usage: ClassVar[float] = STIFFENER_USAGE

    def critical_stress(self, elastic: Values, yield_stress: Values) -> Values:
        """The critical buckling stress, by Johnson and Ostenfeld's correction for plasticity (Sec.13).

        Parameters
        ----------
        elastic
            The elastic buckling stress [MPa].
        yield_stress
            The steel's yield stress, or for shear buckling that in shear [MPa].

        Returns
        -------
        float or numpy.ndarray
            The stress [MPa]. It is the elastic one up to half the yield stress.
        """
        plastic = yield_stress * (1 - yield_stress / (4 * np.maximum(elastic, yield_stress / 2)))
        return np.minimum(elastic, plastic)

    def plate_buckling(self, k: Values, net_thickness: Values, spacing: Values) -> Values:
        """The elastic buckling stress of a plate field (Sec.13).

        Parameters
        ----------
        k
            The buckling factor [-], from `compression_factor` or `shear_factor`.
        net_thickness
            The thickness less the corrosion addition [mm].
        spacing
            The field's shorter side [m].

        Returns
        -------
        float or numpy.ndarray
            The stress [MPa].
        """
        return 0.9 * k * YOUNGS_MODULUS * (net_thickness / (1000 * spacing)) ** 2

    def compression_factor(self, psi: Values, breadth: Values, length: Values) -> Values:
        """The buckling factor k of a plate field in compression (Sec.13).

        Parameters
        ----------
        psi
            The smaller compressive stress across the field over the greater, from 0 to 1 [-].
        breadth
            The field's side across the stress [m].
        length
            Its side along the stress [m].

        Returns
        -------
        float or numpy.ndarray
            k [-], which is 4 for a long field under an even stress.
        """
        of_wide_field = EDGE_RESTRAINT * (1 + (length / breadth) ** 2) ** 2 * 2.1
        return np.where(breadth <= length, 8.4, of_wide_field) / (psi + 1.1)

    def shear_factor(self, spacing: Values, span: Values) -> Values:
        """The buckling factor k of a plate field in shear (Sec.13).

        Parameters
        ----------
        spacing
            The field's shorter side [m].
        span
            Its longer side [m].

        Returns
        -------
        float or numpy.ndarray
            k [-].
        """
        return 5.34 + 4 * (spacing / span) ** 2

    def compression_usage(self, kind: Values) -> Values:
        """The fraction η of its critical stress that plating may carry in compression (Sec.13).

        Parameters
        ----------
        kind
            The kind of panel.

        Returns
        -------
        numpy.ndarray
            η [-]: 0.9 in the bottom, the bilge, the inner bottom and the bottom girders, and 1 elsewhere.
        """
        return by_kind(kind, COMPRESSION_USAGES, otherwise=COMPRESSION_USAGE)

    def shear_usage(self, kind: Values) -> Values:
        """The fraction η of its critical stress that plating may carry in shear (Sec.13).

        Parameters
        ----------
        kind
            The kind of panel.

        Returns
        -------
        numpy.ndarray
            η [-]: 0.9 in the side, and 0.85 elsewhere.
        """
        return by_kind(kind, SHEAR_USAGES, otherwise=SHEAR_USAGE)

    def least_compression(self, kind: Values, f1: Values) -> Values:
        """The minimum compressive stress that plating is checked for, even at the neutral axis (Sec.13).

        Parameters
        ----------
        kind
            The kind of panel.
        f1
            The material factor [-].

        Returns
        -------
        float or numpy.ndarray
            30 f1 in the side and in longitudinal bulkheads, and 0 elsewhere [MPa].
        """
        return by_kind(kind, MINIMUM_COMPRESSION, otherwise=0) * f1

    def column_buckling(self, inertia: Values, area: Values, span: Values) -> Values:
        """The elastic stress at which a longitudinal buckles as a column (Sec.13).

        Parameters
        ----------
        inertia
            Of the net profile, with 0.8 of the spacing as its plate [cm⁴].
        area
            Of the same [cm²].
        span
            The distance between its supports [m].

        Returns
        -------
        float or numpy.ndarray
            The stress [MPa].
        """
        return 0.001 * YOUNGS_MODULUS * inertia / (area * span**2)

    def web_buckling(self, shape: Values, net_web: Values, height: Values) -> Values:
        """The elastic buckling stress of a longitudinal's web (Sec.13).

        Parameters
        ----------
        shape
            "angle", "tee", "bulb" or "flat".
        net_web
            The web's thickness less the corrosion addition [mm].
        height
            Of the profile [mm].

        Returns
        -------
        numpy.ndarray
            The stress [MPa]. It is infinite for a flat bar, which `minimum_web` holds instead.
        """
        return np.where(shape == "flat", np.inf, 3.8 * YOUNGS_MODULUS * (net_web / height) ** 2)
