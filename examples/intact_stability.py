"""Intact stability of the container ship: its verdicts, a rule of our own, ballast, the limiting KG and a wave."""

import hullkit as hk

SPEED = 12.0  # m/s


def turning(levers):
    """The heel in a turn. It is called once for each side, and the worse answer counts."""
    heeling_lever = 0.2 * SPEED**2 / levers.hydrostatics.lwl * (levers.kg - levers.draft / 2) / 9.81
    return hk.Check("Heel in a turn", 10, levers.crossing(heeling_lever), "°", limit="max")


ship = hk.example("container")
print(hk.stability.loading_summary(ship, "departure"))

result = hk.intact_criteria(ship, "departure", extra=turning)
print(f"\n{result}")
result.plot("criteria.png")

plan = hk.stability.ballast(ship, "ballast", trim=2.5)
print(f"\nMinimum ballast for 2.5 m of trim: {plan.mass:,.0f} t, at a draught of {plan.state.draft:.2f} m.")

print(hk.stability.limiting_kg(ship, [7, 9, 11], extra=turning, deck_cargo="departure"))

crest = hk.gz_curve(ship, "departure", [30], wave=hk.stability.Wave.hogging(ship, height=6))
print(f"\nGZ at 30°: {result.curve.starboard.gz(30):.2f} m in calm water, {crest.gz[0]:.2f} m on a wave crest.")
