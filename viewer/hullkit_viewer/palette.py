"""The viewer's own colours and light. Strong blue means flood water and nothing else."""

FLOOD = "#0A4FE0"
FLOOD_SURFACE = "#2F80FF"
FLOOD_EDGE = "#062A80"
SEA = "#45B2D4"
SEA_DEPTHS = "#2596BE"
WATERLINE = "#17607A"
HULL = "#A9B6C4"
SHELL = "#EDF0F3"
HULL_EDGE = "#3B4754"
DESIGN_WATERLINE = "#7A1F1F"
HOUSE = "#F3F1EA"
PARENT = "#D55E00"
CONTAINERS = ("#A8523C", "#E4DCCB", "#6C7680", "#C98B4B", "#7E8F78", "#B9BEC2", "#8F4A3E")
SOLIDS = ("#9AA7B4", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#D55E00", "#F0E442", "#8C6D31")
STEEL = ("#A7B4C2", "#8FA0B2", "#BCC6D0")
CURVATURE = ("#542788", "#A99FD0", "#F2F2F0", "#FDB863", "#B35806")
ALARM = "#E0001B"

SKY = "#F1F5F9"
PAPER = "#FFFFFF"
RULE = "#D9DFE6"
INK = "#1F2933"
MUTED = "#5F6B78"
ACCENT = "#0B5CAD"
TONES = {"good": "#00735A", "bad": "#C2410C", "plain": "#44505C"}

# One lamp that moves with the camera: to the right, up and towards the eye.
LAMP = (-0.05, 0.52, 0.85)
AMBIENT = 0.66
DIFFUSE = 0.42


def rgb(colour: str) -> tuple[int, int, int]:
    return int(colour[1:3], 16), int(colour[3:5], 16), int(colour[5:7], 16)


def darker(colour: str, share: float = 0.6) -> str:
    return "#" + "".join(f"{round(channel * share):02X}" for channel in rgb(colour))
