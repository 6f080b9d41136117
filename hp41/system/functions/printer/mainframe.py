"""What VIEW, AVIEW and ADV do besides when a printer is attached. Each takes the Core and returns cycles."""

from hp41.memory import status
from hp41.system.functions.printer.job import Job, counted


def _view(job: Job, value: int) -> None:
    job.begin_line()
    job.value(value)
    job.end_line(right=True)


def _view_alpha(job: Job) -> None:
    job.begin_line()
    job.line(status.alpha(job.ram))


def _advance(job: Job) -> None:
    job.require_enabled()
    job.end_line(right=True)


view = counted("VIEW", _view)
view_alpha = counted("PRA", _view_alpha)
advance = counted("ADV", _advance)
