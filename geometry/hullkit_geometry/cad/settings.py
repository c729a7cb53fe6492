"""OpenCascade's settings for reading and writing files, which are global and so are only borrowed."""

import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from OCP.IGESControl import IGESControl_Controller
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.STEPCAFControl import STEPCAFControl_Controller

MAX_CAD_BYTES = 200_000_000

_lock = threading.Lock()


@contextmanager
def cad_settings(settings: Mapping[str, str]) -> Iterator[None]:
    """Apply settings for a block, in which OpenCascade also prints nothing, since that would spoil --json."""
    with _lock:
        STEPCAFControl_Controller.Init_s()
        IGESControl_Controller.Init_s()
        messenger = Message.DefaultMessenger_s()
        printers = list(messenger.Printers())
        before = {key: Interface_Static.CVal_s(key) for key in settings}
        try:
            for printer in printers:
                messenger.RemovePrinter(printer)
            for key, value in settings.items():
                Interface_Static.SetCVal_s(key, value)
            yield
        finally:
            for key, value in before.items():
                Interface_Static.SetCVal_s(key, value)
            for printer in printers:
                messenger.AddPrinter(printer)
