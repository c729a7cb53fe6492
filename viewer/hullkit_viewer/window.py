"""The viewer in a desktop window."""

from __future__ import annotations

import math
import time
from dataclasses import replace
from typing import Any

from PIL import Image
from vtkmodules.vtkInteractionStyle import vtkInteractorStyleUser
from vtkmodules.vtkRenderingCore import vtkRenderer

from hullkit_viewer import palette
from hullkit_viewer.camera import Camera
from hullkit_viewer.composing import visible
from hullkit_viewer.controls import controls_of
from hullkit_viewer.painting import panel, sidebar
from hullkit_viewer.render_window import RenderWindow, image_actor
from hullkit_viewer.session import BUSY, FRAMES_PER_SECOND, Session

SIZE = (1440, 880)
SMALLEST = (1100, 600)
TICK = 30  # ms between looks at what has changed; events only take notes, so that they cannot pile up
CLICK = 4  # pixels that the pointer may slip in a click
HOVER = 0.25  # seconds of rest before a space is named


class Window:
    def __init__(self, session: Session) -> None:
        self.session = session
        self.stage = RenderWindow(SIZE, off_screen=False)
        self.window = self.stage.window
        self.interactor = self.stage.plotter.iren.interactor
        self.overlay = vtkRenderer()
        self.overlay.SetLayer(1)
        self.window.SetNumberOfLayers(2)
        self.window.AddRenderer(self.overlay)
        self.images: dict[str, Any] = {}
        self.size = (0, 0)
        self.scroll = 0
        self.aims = -1
        self.actions: list[tuple[str, Any]] = []
        self.is_stale = self.has_moved = self.is_drag = False
        self.pressed: tuple[str, tuple[int, int]] | None = None
        self.slider: sidebar.Target | None = None
        self.resting_since = math.inf
        self.advanced_at = 0.0

    def run(self) -> None:
        """Return when the user closes the window."""
        style = vtkInteractorStyleUser()
        for button in ("Left", "Middle", "Right"):
            style.AddObserver(f"{button}ButtonPressEvent", lambda _, event: self._press(event))
            style.AddObserver(f"{button}ButtonReleaseEvent", lambda *_: self._release())
        style.AddObserver("MouseMoveEvent", lambda *_: self._move())
        style.AddObserver("MouseWheelForwardEvent", lambda *_: self._wheel(1))
        style.AddObserver("MouseWheelBackwardEvent", lambda *_: self._wheel(-1))
        style.AddObserver("CharEvent", lambda *_: None)  # VTK's own keys would switch to stereo and the like
        self.stage.plotter.iren.clear_key_event_callbacks()
        self.stage.plotter.add_key_event("q", lambda: self.interactor.TerminateApp())
        screen = self.window.GetScreenSize()
        self.window.SetSize(*(min(wanted, room - 60) for wanted, room in zip(SIZE, screen, strict=True)))
        self.interactor.Initialize()
        self.interactor.SetInteractorStyle(style)
        self.interactor.AddObserver("TimerEvent", lambda *_: self._tick())
        self.interactor.CreateRepeatingTimer(TICK)
        try:
            self._tick()
            self.interactor.Start()
        finally:
            for subject in (style, self.interactor):  # VTK would keep the callbacks, and so the ship, for ever
                subject.RemoveAllObservers()
            self.stage.plotter.close()

    def _tick(self) -> None:
        if self.session.playing and time.monotonic() - self.advanced_at > 1 / FRAMES_PER_SECOND:
            self.advanced_at = time.monotonic()
            self.actions.append(("advance", None))
        actions = self.actions
        self.actions = []
        for name, value in actions:
            if name in BUSY and not self.session.timeline:
                self._notify(BUSY[name], palette.INK)
                self.window.Render()
            if name == sidebar.SCROLL:
                self.scroll = round(value)
            else:
                self.session.act(name, value)
        if actions or self.size != tuple(self.window.GetSize()):
            self._lay_out()
        if time.monotonic() - self.resting_since > HOVER:
            self._name_space()
        if self.is_stale:
            self.is_stale = False
            self.stage.aim(self.camera)
            self.window.Render()
            panel = self.session.frame.panel
            self.window.SetWindowName(" · ".join(filter(None, ("hullkit", panel.caption, panel.verdict))))

    def _lay_out(self) -> None:
        session = self.session
        width, height = self.window.GetSize()
        if width < SMALLEST[0] or height < SMALLEST[1]:
            width = max(width, SMALLEST[0])
            height = max(height, SMALLEST[1])
            self.window.SetSize(width, height)
        self.size = width, height
        frame = visible(session.frame, session.look.hidden)
        left = sidebar.WIDTH
        self.sidebar = sidebar.Sidebar(controls_of(session), height, self.scroll)
        self.scroll = self.sidebar.scroll
        above = panel.heading(frame, width - left, 1)
        below = panel.footing(frame, width - left, 1, legend_rows=2)
        self._place("sidebar", self.sidebar.image, 0, 0)
        self._place("heading", above, left, 0)
        self._place("footing", below, left, height - below.height)
        self.view = left, above.height, width - left, max(height - above.height - below.height, 1)
        self.stage.renderer.SetViewport(left / width, below.height / height, 1, 1 - above.height / height)
        self._notify(session.message, palette.TONES["bad"])
        self.stage.show(frame)
        self.has_moved &= self.aims == session.aims
        if not self.has_moved:  # until then it follows the ship, which a heel could take out of the picture
            if self.aims != session.aims:
                self.angles = frame.angles
            self.camera = Camera.fit(session.look.view, replace(frame, angles=self.angles), self.view[2] / self.view[3])
        self.aims = session.aims

    def _place(self, name: str, image: Image.Image | None, x: float = 0, y: float = 0) -> None:
        if name in self.images:
            self.overlay.RemoveViewProp(self.images.pop(name))
            self.is_stale = True
        if image is not None:
            self.images[name] = actor = image_actor(image)
            actor.SetPosition(x, self.size[1] - y - image.height)
            self.overlay.AddViewProp(actor)
            self.is_stale = True

    def _notify(self, text: str, colour: str) -> None:
        left, top, width, _ = self.view
        self._place("notice", panel.notice(text, width - 40, colour) if text else None, left + 20, top + 6)

    def _name_space(self) -> None:
        self.resting_since = math.inf
        x, y = self._pointer()
        if name := self._space_under(x, y):
            hint = panel.notice(name, 400, palette.INK)
            self._place("hint", hint, min(x + 14, self.size[0] - hint.width), y + 14)

    def _pointer(self) -> tuple[int, int]:
        x, y = self.interactor.GetEventPosition()
        return x, self.size[1] - 1 - y

    def _in_view(self, x: float, y: float) -> tuple[float, float]:
        left, top, width, height = self.view
        return (2 * (x - left) - width) / height, 1 - 2 * (y - top) / height

    def _is_over_view(self, x: float, y: float) -> bool:
        return x > self.view[0] and 0 < y - self.view[1] < self.view[3]

    def _space_under(self, x: float, y: float) -> str | None:
        return self.session.space_at(*self.camera.ray(*self._in_view(x, y))) if self._is_over_view(x, y) else None

    def _press(self, event: str) -> None:
        where = self._pointer()
        self.is_drag = False
        if self._is_over_view(*where):
            self.pressed = "turn" if event.startswith("Left") and not self.interactor.GetShiftKey() else "pan", where
        elif event.startswith("Left") and (target := self.sidebar.target_at(*where)):
            self.actions.append((target.control.name, target.value_at(*where)))
            self.slider = target if target.control.kind == "slider" else None

    def _move(self) -> None:
        where = self._pointer()
        self._place("hint", None)
        self.resting_since = math.inf if self.pressed or self.slider else time.monotonic()
        if self.slider:
            name = self.slider.control.name
            self.actions = [action for action in self.actions if action[0] != name]
            self.actions.append((name, self.slider.value_at(*where)))
        elif self.pressed and (self.is_drag or math.dist(where, self.pressed[1]) > CLICK):
            mode, last = self.pressed
            step = (now - then for now, then in zip(self._in_view(*where), self._in_view(*last), strict=True))
            self._look_with(self.camera.turn(*step) if mode == "turn" else self.camera.pan(*step))
            self.pressed = (mode, where)
            self.is_drag = True

    def _release(self) -> None:
        is_click = self.pressed and self.pressed[0] == "turn" and not self.is_drag
        if is_click and (name := self._space_under(*self._pointer())):
            self.actions.append(("flood", name))
        self.pressed = self.slider = None

    def _wheel(self, notches: int) -> None:
        where = self._pointer()
        if self._is_over_view(*where):
            self._look_with(self.camera.zoom(1.18**notches, *self._in_view(*where)))
        elif where[0] < sidebar.WIDTH:
            self.scroll = max(self.scroll - 2 * notches, 0)
            self.actions.append((sidebar.SCROLL, self.scroll))

    def _look_with(self, camera: Camera) -> None:
        self.camera = camera
        self.has_moved = True
        self.is_stale = True
