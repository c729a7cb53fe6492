"""Two crossing beams by hand, and then the container ship's double bottom from the model."""

import hullkit as hk

ends = [(5, 0), (-5, 0), (0, 3), (0, -3)]
beams = [hk.structure.Beam((0, 0), end, bending=2e5) for end in ends]  # EI in kN·m²
cross = hk.structure.solve_grillage(beams, supports=dict.fromkeys(ends, "pinned"), forces={(0, 0): -300})
print(f"The crossing deflects {1e3 * cross.deflection[cross.index((0, 0))]:.2f} mm")

ship = hk.example("container")
bottom = hk.structure.double_bottom(ship, "ballast", wave=hk.stability.Wave.hogging(ship, height=8))
print(bottom)
print(bottom.to_frame().round())
bottom.plot("double_bottom.png")
