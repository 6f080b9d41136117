"""Choosing the pages that a module's images go into."""

from collections.abc import Iterator, Sequence

from hp41.machine.image import EVEN, LOWER, ODD, ORDERED, UPPER, PageImage

SYSTEM_PAGES = frozenset({0, 1, 2, 3, 5})
"""The CX's own, whichever system runs."""

_PORT_PAGES = range(8, 16)

_Slot = list[int]
"""The indexes of the images that are banks of one page."""


def place(images: Sequence[PageImage], taken: set[int]) -> list[int]:
    """The page of each image. Raises ValueError, with the cause, when they do not fit beside `taken`."""
    slots = _slots(images)
    chosen: dict[int, int] = {}
    taken = set(taken)
    for slot in slots:
        page = images[slot[0]].position
        if page < 16:
            if page in taken:
                owner = "belongs to the HP-41CX" if page in SYSTEM_PAGES else "is in use"
                raise ValueError(f"it needs page {page:X}, which {owner}")
            taken.add(page)
            chosen |= dict.fromkeys(slot, page)

    free = [page for page in _PORT_PAGES if page not in taken]
    movable = [slot for slot in slots if slot[0] not in chosen]
    if len(movable) > len(free):
        raise ValueError(f"it needs {len(movable)} of the port pages 8-F, which have {len(free)} free")
    runs = _runs(images, movable)
    starts = next(_arrangements(images, runs, frozenset(free)), None)
    if starts is None:
        names = ", ".join(f"{page:X}" for page in free)
        raise ValueError(f"the free pages ({names}) are not in the order that it needs")
    for run, start in zip(runs, starts, strict=True):
        for page, slot in enumerate(run, start):
            chosen |= dict.fromkeys(slot, page)
    return [chosen[index] for index in range(len(images))]


def _slots(images: Sequence[PageImage]) -> list[_Slot]:
    """Put each further bank with the first bank that it most plausibly belongs to."""
    slots = [[index] for index, image in enumerate(images) if image.bank <= 1]
    for index, image in enumerate(images):
        if image.bank <= 1:
            continue
        candidates = [
            slot
            for slot in slots
            if all(images[i].bank != image.bank for i in slot)
            and min(images[slot[0]].position, 16) == min(image.position, 16)
        ]
        likeness = [
            (first.position == image.position, first.page_group == image.page_group, slot[0] < index)
            for slot in candidates
            for first in [images[slot[0]]]
        ]
        if candidates:
            candidates[likeness.index(max(likeness))].append(index)
        else:
            slots.append([index])
    return sorted(slots)


def _runs(images: Sequence[PageImage], slots: list[_Slot]) -> list[list[_Slot]]:
    """Gather slots that must be neighbours: a lower with its upper, and the ordered ones of a group."""
    runs: list[list[_Slot]] = []
    for slot in slots:
        image = images[slot[0]]
        partner = {LOWER: UPPER, UPPER: LOWER, ORDERED: ORDERED}.get(image.position)
        for run in runs:
            first = images[run[0][0]]
            has_room = partner == ORDERED or len(run) == 1
            if has_room and (first.position, first.page_group) == (partner, image.page_group):
                run.insert(0 if image.position == LOWER else len(run), slot)
                break
        else:
            runs.append([slot])
    return runs


def _arrangements(
    images: Sequence[PageImage], runs: list[list[_Slot]], free: frozenset[int]
) -> Iterator[list[int]]:
    """Every choice of a first page for each run, lowest pages first."""
    if not runs:
        yield []
        return
    parity = {LOWER: 0, EVEN: 0, UPPER: 1, ODD: 1}.get(images[runs[0][0][0]].position)
    for start in sorted(free):
        pages = set(range(start, start + len(runs[0])))
        if pages <= free and parity in (None, start & 1):
            for rest in _arrangements(images, runs[1:], free - pages):
                yield [start, *rest]
