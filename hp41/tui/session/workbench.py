"""The Session under its released name, with the methods that are now functions elsewhere."""

from hp41.tui.session import examples, loading
from hp41.tui.session.session import Session


class Workbench(Session):
    enter = loading.enter
    load_listing = loading.load_listing
    open = loading.open_file
    save = loading.save_to_file
    run_example = examples.run_example
