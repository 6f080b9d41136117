"""The Textual application: hands out keys, carries out actions and keeps the calculator working."""

from __future__ import annotations

import asyncio
import math
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from textual import events
from textual.app import App
from textual.filter import LineFilter
from textual.screen import Screen

from hp41.calculator import Calculator
from hp41.calculator.state import StateFile
from hp41.errors import InputError
from hp41.toolchain.files import LIMITS
from hp41.toolchain.listing.compiler import is_listing
from hp41.tui.screens.browser import SHOWPIECE, Browser, Browsing
from hp41.tui.screens.dialog import Dialog
from hp41.tui.screens.files import OpenDialog, SaveDialog
from hp41.tui.screens.help import Help
from hp41.tui.screens.main import MainScreen
from hp41.tui.screens.ports import PortsDialog
from hp41.tui.screens.question import QuestionDialog
from hp41.tui.session.autosaver import Autosaver
from hp41.tui.session.history import History
from hp41.tui.session.keymap import Keymap
from hp41.tui.session.loading import load_listing
from hp41.tui.session.remembered import remember
from hp41.tui.session.session import Session
from hp41.tui.session.settings import Settings
from hp41.tui.widgets.colours import THEME, SixteenColours

_FRAME_SECONDS = 1 / 12
_BREATH_SECONDS = 0.002
"""Between two slices of work, for Textual to pass its messages on."""
_BELL_SECONDS = 0.2
_WITHOUT_TEXT = ("undo", "redo", "copy_x", "copy_alpha", "ports")
"""Their keys edit the command line only while there is text on it."""
_DIALOG_ACTIONS = ("help", "modules", "open", "save", "ports")


class CalculatorApp(App[None], inherit_bindings=False):
    """The interactive calculator. With `state` it saves as it goes; call `finish` when it has ended."""

    CSS_PATH = "app.tcss"
    TITLE = "HP-41CX"
    ENABLE_COMMAND_PALETTE = False

    def __init__(
        self,
        calculator: Calculator,
        settings: Settings | None = None,
        state: StateFile | None = None,
        *,
        history: History | None = None,
        notices: Iterable[str] = (),
        first_run: bool = False,
    ) -> None:
        super().__init__()
        self.register_theme(THEME)
        self.theme = THEME.name
        self.sixteen_colours = SixteenColours(enabled=self.console.color_system in ("standard", "windows"))
        self.settings = settings or Settings(Keymap())
        self.session = session = Session(calculator, self.settings.keymap)
        session.driver.real_speed = self.settings.real_speed
        for notice in notices:
            session.warn(notice)
        self.autosaver = Autosaver(calculator, state, session.fail) if state else None
        if state:
            calculator.state_file, state.warn = state, session.warn
        if self.settings.sound:
            calculator.on_tone = self._ring
        self._rang_at = -math.inf
        self._state_path = state.path if state else None
        session.on_refit = self._remember_ports
        self._history = history or History()
        self._browsing = Browsing()
        self._first_run = first_run
        self._ending = False
        self._wake = asyncio.Event()

    @property
    def bench(self) -> Session:
        """The released name of `session`."""
        return self.session

    @property
    def desk(self) -> MainScreen:
        """The released name of `main_screen`."""
        return self.main_screen

    def get_default_screen(self) -> Screen[Any]:
        self.main_screen = MainScreen(self.session, self._history, self._act_later, self._touched)
        self.main_screen.hint = self._hint() if self._first_run else ""
        self.session.on_key = self.main_screen.keypad.flash
        return self.main_screen

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), *[self.sixteen_colours] * self.sixteen_colours.enabled]

    def _ring(self) -> None:
        """The four tones of a BEEP, or a loop of tones at full speed, are not a burst of bells."""
        if time.monotonic() - self._rang_at >= _BELL_SECONDS:
            self._rang_at = time.monotonic()
            self.bell()

    def _hint(self) -> str:
        label = self.settings.keymap.label
        if SHOWPIECE not in self.session.calculator.xroms:
            return f"New here? Type or click the keys. {label('help')} explains them."
        return (
            f"New here? Press {label('modules')}, then Enter, for the geodesic distance from Washington "
            f"to Paris. {label('help')} explains the keys."
        )

    def on_ready(self) -> None:
        self.run_worker(self._work())
        if self._ending:
            self.exit()

    def end(self) -> None:
        """Quit from a signal handler. Memory is saved first, since the terminal may be gone."""

        def leave() -> None:
            self.finish()
            self.exit()

        self._ending = True
        with suppress(RuntimeError):  # Before the start, `on_ready` quits; after the end, nothing has to.
            asyncio.get_running_loop().call_soon_threadsafe(leave)

    def finish(self) -> str | None:
        """Stop the calculator and save it. Returns why that failed, if it did."""
        self.session.on_key = lambda _key: None
        try:
            self.session.driver.finish()
        finally:
            self._history.save()
            if self.autosaver:
                self.autosaver.save()
        return self.autosaver.failure if self.autosaver else None

    # Working

    async def _work(self) -> None:
        """Work in slices while there is work, and otherwise sleep until a key, an alarm or a save is due."""
        drawn_at = -math.inf
        while True:
            woken = self._wake.is_set()
            self._wake.clear()
            delay = self.session.driver.work()
            if self.autosaver:
                delay = min(delay, self.autosaver.look())
            if woken or self.session.driver.at_rest or time.monotonic() - drawn_at >= _FRAME_SECONDS:
                self.main_screen.redraw()
                drawn_at = time.monotonic()
            else:
                delay = min(delay, _FRAME_SECONDS)
            await asyncio.sleep(_BREATH_SECONDS)
            if delay > _BREATH_SECONDS:
                with suppress(TimeoutError):
                    await asyncio.wait_for(self._wake.wait(), delay - _BREATH_SECONDS)

    def _touched(self) -> None:
        """A person did something."""
        if self.autosaver:
            self.autosaver.touch()
        if self.session.question:
            self.call_later(self._ask)
        self._wake.set()

    def _catch_up(self) -> None:
        """Press the keys that were typed before an action, unless they have to wait."""
        while not (self.session.driver.at_rest or self.session.calculator.running):
            if self.session.driver.work() or self.session.calculator.busy:
                break

    # Input

    async def on_event(self, event: events.Event) -> None:
        """Keys are handled here, in order, instead of travelling to the widget that has the focus."""
        if isinstance(event, events.Key) and not event.is_forwarded:
            await self._take_key(event)
            await self._ask()
            self._touched()
        elif isinstance(event, events.Paste) and not event.is_forwarded:
            self._take_paste(event.text)
            await self._ask()
            self._touched()
        else:
            if isinstance(event, events.MouseUp) and not event.is_forwarded:
                # Anywhere, even over a dialog, but only after the keypad has had the MouseDown.
                self.main_screen.keypad.call_later(self._let_go)
            await super().on_event(event)

    def _let_go(self) -> None:
        self.session.driver.release()
        self.main_screen.keypad.lift()
        self._touched()

    async def _take_key(self, event: events.Key) -> None:
        pc_key = _pc_key(event)
        meaning = self.settings.keymap.meanings.get(pc_key)
        if meaning is None and pc_key.startswith("alt+") and len(base := pc_key.removeprefix("alt+")) == 1:
            # A terminal sends the same for Esc followed at once by a character.
            await self._take_key(events.Key("escape", None))
            await self._take_key(events.Key(base, base))
            return
        is_text = event.is_printable or pc_key in ("enter", "backspace", "delete")
        screen = self.screen
        if meaning == "quit" and not event.is_printable:
            self.exit()
        elif isinstance(screen, Dialog):
            closes = {Help: "help", Browser: "modules", PortsDialog: "ports"}.get(type(screen), "halt")
            if pc_key == "escape" or (meaning in (closes, "halt") and not is_text):
                screen.close()
            elif meaning == ("R/S",) and not is_text:
                self.session.press("R/S")
            else:
                await screen.take_key(event)
        elif self.main_screen.typing and (
            pc_key == "escape" or (pc_key == "tab" and not self.main_screen.command.text)
        ):
            self.main_screen.set_typing(False)
        elif (
            self.main_screen.typing
            and not _is_global(pc_key, meaning)
            and (self.main_screen.command.text or meaning not in _WITHOUT_TEXT)
            and await self.main_screen.command.take_key(event)
        ):
            pass
        elif isinstance(meaning, str) and not is_text:
            await self._act(meaning)
        else:
            self.session.notices.clear()
            self.session.type(pc_key, self._act_later)

    def _take_paste(self, text: str) -> None:
        screen, command = self.screen, self.main_screen.command
        self.session.notices.clear()
        if len(text) > LIMITS["listing"]:
            self.session.fail(
                f"The pasted text is longer than the limit of {LIMITS['listing']:,} characters."
            )
        elif is_listing(text):
            while isinstance(self.screen, Dialog):
                self.screen.close()
            try:
                load_listing(self.session, text, command.keep)
            except InputError as error:
                command.keep(text)
                command.show_fault(error)
                self.main_screen.set_typing(True)
            else:
                self.main_screen.show_program()
        elif isinstance(screen, Dialog):
            screen.take_paste(text)
        else:
            command.write(text.rstrip("\r\n"))
            self.main_screen.set_typing(True)

    # Actions

    def _act_later(self, action: str) -> None:
        """For callers that cannot wait for a screen to open."""
        if action in _DIALOG_ACTIONS:
            self.call_later(self._act, action)
        else:
            self.main_screen.act(action)
        self._touched()

    async def _act(self, action: str) -> None:
        self._catch_up()
        if isinstance(self.screen, Dialog):
            return
        calculator = self.session.calculator
        if action == "save" and not (calculator.programs or calculator.tape):
            self.session.warn("There is no program in main memory to save, and no tape.")
        elif action in _DIALOG_ACTIONS:
            await self.push_screen(self._dialog_for(action))
        else:
            self.main_screen.act(action)
        self._touched()

    def _dialog_for(self, action: str) -> Dialog:
        if action == "help":
            return Help(self.settings, self._state_path)
        if action == "modules":
            return Browser(self.session, self._browsing, self._started)
        self.session.notices.clear()
        if action == "ports":
            return PortsDialog(self.session, self._touched)
        return (OpenDialog if action == "open" else SaveDialog)(self.session, self._touched)

    async def _ask(self) -> None:
        question, self.session.question = self.session.question, None
        if question:
            await self.push_screen(QuestionDialog(question, self._touched))

    def _started(self, keystrokes: str) -> None:
        self.main_screen.clear_notices()
        self._history.add(keystrokes)
        self._touched()

    def _remember_ports(self) -> None:
        if self._state_path:
            remember(self.session.calculator.equipment, self._state_path, self.session.warn)


def _pc_key(event: events.Key) -> str:
    """A key as the key map names it."""
    plain = event.is_printable and event.key != "space" and not event.key.startswith(("alt+", "ctrl+"))
    return event.character if plain and event.character else event.key


def _is_global(pc_key: str, meaning: object) -> bool:
    """Whether a key keeps its meaning on the command line, although text fields have a use for it."""
    return bool(meaning) and (pc_key == "ctrl+c" or (pc_key[0] == "f" and pc_key[1:].isdigit()))
