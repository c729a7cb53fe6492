"""Meshes that hold more than a bare hull, each with figures that are known by construction."""

import trimesh

import hullkit as hk


def block(low, high):
    return trimesh.creation.box(bounds=[low, high])


def wedge(profile, half_breadth):
    """A convex profile of (x, z) drawn out to both sides."""
    return trimesh.PointCloud([(x, y, z) for x, z in profile for y in (-half_breadth, half_breadth)]).convex_hull


def hull_of(*meshes, less=(), draft=4, lpp=100):
    mesh = trimesh.boolean.union(list(meshes), engine="manifold") if len(meshes) > 1 else meshes[0]
    if less:
        mesh = trimesh.boolean.difference([mesh, *less], engine="manifold")
    return hk.Hull.from_mesh(mesh, lpp=lpp, draft=draft)


BOX = block((0, -10, 0), (100, 10, 10))
SHORT_BOX = block((3, -10, 0), (100, 10, 10))


def house(x, half_breadth=7):
    """A deckhouse 15 m long, with bridge wings that reach 3 m beyond the ship's side."""
    return block((x, -half_breadth, 9), (x + 15, half_breadth, 22)), block((x + 6, -13, 19), (x + 10, 13, 20))


# Each is a box of 100 x 20 x 10 m with something that is neither deck edge nor breadth.
EXTRAS = {
    "skeg": ([SHORT_BOX, block((0, -0.2, 0), (8, 0.2, 6))], []),
    "twin skegs": ([SHORT_BOX, block((0, 5.8, 0), (8, 6.2, 6)), block((0, -6.2, 0), (8, -5.8, 6))], []),
    "bulb": ([block((0, -10, 0), (95, 10, 10)), block((90, -1.5, 0), (100, 1.5, 5))], []),
    "reverse transom": ([wedge([(0, 0), (100, 0), (100, 10), (0, 3.5), (2, 10)], 10)], []),
    "wings aft": ([BOX, *house(5)], []),
    "wings amidships": ([BOX, *house(42)], []),
    "wings on a full-width house": ([BOX, *house(10, 10)], []),
    "mast amidships": ([BOX, block((49, -0.5, 9), (51, 0.5, 35))], []),
    "thruster tunnel": ([BOX], [block((88, -11, 1), (90.2, 11, 3))]),
    "wide bulb": ([block((0, -10, 0), (95, 10, 10)), block((90, -3, 0), (100, 3, 5))], []),
    "ducktail": ([SHORT_BOX, block((0, -10, 0), (4, 10, 5))], []),
    "bulwark": ([block((0, -10, 0), (100, 10, 11.1))], [block((-1, -9.95, 10), (101, 9.95, 12))]),
    "bulwark and house": (
        [block((0, -10, 0), (100, 10, 11.1)), block((42, -7, 9), (57, 7, 22))],
        [
            block((-1, -9.95, 10), (101, -7, 12)),
            block((-1, 7, 10), (101, 9.95, 12)),
            block((-1, -8, 10), (42, 8, 12)),
            block((57, -8, 10), (101, 8, 12)),
        ],
    ),
    "trunk with narrow side decks": ([BOX, block((10, -8.8, 9), (90, 8.8, 12))], []),
    "open hold": ([BOX], [block((20, -8, 5), (80, 8, 11))]),
}


def box_with(extra, draft=4):
    parts, holes = EXTRAS[extra]
    return hull_of(*parts, less=holes, draft=draft)


def ferry(**tables):
    """A box 120 x 20 x 14 m with a car deck at 8 m, and bulkheads every 12 m up to that deck."""
    spaces = [hk.Compartment(f"C{n}", (12 * n, 12 * n + 12), z=(None, 8)) for n in range(9)]
    spaces += [hk.Compartment("C9", (108, 113), z=(None, 8)), hk.Compartment("Peak", (113, None), z=(None, 8))]
    spaces.append(hk.Compartment("Car deck", z=(8, None), kind="roro"))
    return hk.Ship(hk.Hull.box(120, 20, 14, 5), spaces, type="passenger", **tables)
