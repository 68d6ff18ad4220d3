"""Explore's menu bar, and the calls that its Order and Options make.

The menu bar is an app of its own. The request of each call is the action of the clicked block.
"""

from typing import TypedDict

from explorer.view import blocks
from explorer.web import menus, sharing, undo
from explorer.web.convention import convention
from explorer.web.messages import MenuBar, MenuItem
from explorer.web.page import Empty
from explorer.web.request import text, typed, whole_number, within
from explorer.web.visit import Visit
from qpt.names import ORDERS, check_choice
from qpt.runs import RUNS, RunOptions

_ORDER_CAPTIONS = (
    "The longest-waiting vertex first",
    "The last one woken first",
    "Any waiting vertex, by the seed",
    "Passes over all vertices, by id",
    "The liftable vertex with the highest colour",
    "All liftable vertices at once",
)
"""One for each of ORDERS."""


def menu_bar(visit: Visit, request: Empty) -> MenuBar:
    """Return the items of the menu bar, from left to right."""
    return {
        "items": [
            _order_menu(visit.exploration.final_options),
            _options_menu(visit),
            menus.game_title(visit),
            undo.buttons(visit),
            sharing.menu(),
            menus.export_menu(visit.exploration.run),
        ]
    }


class OrderRequest(TypedDict):
    """An OrderRequest names one of ORDERS."""

    order: str


def set_order(visit: Visit, request: OrderRequest) -> Empty:
    """Use another lift order from the current step on."""
    check_choice(request.get("order"), ORDERS, "a lift order")
    visit.explore(visit.exploration.reordered(request["order"]))
    return {}


class SeedRequest(TypedDict):
    """A SeedRequest has the seed as the user typed it."""

    text: str


def set_seed(visit: Visit, request: SeedRequest) -> Empty:
    """Make the run again with another seed for the random order."""
    seed = within(whole_number(text(request), "the seed"), 0, 2**53 - 1)
    visit.explore(visit.exploration.replayed(seed=seed))
    return {}


class RunRequest(TypedDict):
    """A RunRequest names one of RUNS."""

    run: str


def set_run(visit: Visit, request: RunRequest) -> Empty:
    """Step through another solver's run on the same game."""
    check_choice(request.get("run"), RUNS, "a run")
    earlier = visit.history.last_run(visit.details.serial, request["run"])
    if earlier and earlier.bookmark.choices and request["run"] != visit.exploration.options.run:
        # A look at another solver does not cost the lifts by hand.
        visit.go_to(earlier)
    else:
        visit.explore(visit.exploration.started_over(run=request["run"]))
    return {}


class ReducedRequest(TypedDict):
    """A ReducedRequest says whether the reductions are to be used."""

    on: bool


def set_reduced(visit: Visit, request: ReducedRequest) -> Empty:
    """Make the run again with the paper's three reductions, or without them."""
    visit.explore(visit.exploration.replayed(reduced=typed(request.get("on"), bool)))
    return {}


def start_over(visit: Visit, request: Empty) -> Empty:
    """Go to step 0 of a run with no lifts by hand."""
    visit.explore(visit.exploration.started_over())
    return {}


def _order_menu(options: RunOptions) -> MenuItem:
    """Return the Order menu, which is disabled for a solver that has no lift order."""
    if "order" not in RUNS[options.run].options:
        return menus.menu("Order", [], is_disabled=True)
    orders = (
        blocks.option(order, "set_order", order == options.order, caption, order=order)
        for order, caption in zip(ORDERS, _ORDER_CAPTIONS, strict=True)
    )
    seed = blocks.field("Seed of the random order", "Set", "set_seed", str(options.seed))
    return menus.menu(f"Order: {options.order}", [blocks.aside("From this step on"), *orders, seed])


def _options_menu(visit: Visit) -> MenuItem:
    """Return the Options menu: the solver, the reductions and the parity convention."""
    options = visit.exploration.options
    kind, panel = RUNS[options.run], [blocks.aside("Step through")]
    panel += [
        blocks.option(choice.title, "set_run", choice is kind, run=name)
        for name, choice in RUNS.items()
    ]
    if "reduced" in kind.options:
        caption = "The witnesses change, so the run is made again up to this step."
        panel.append(
            blocks.switch("The paper’s three reductions", "set_reduced", options.reduced, caption)
        )
    panel.append(menus.parity_switch(visit))
    if visit.exploration.choices:
        panel.append(blocks.row([blocks.button("Start over, without my lifts", "start_over")]))
    summary = kind.short_title or ("reduced" if options.reduced else "")
    return menus.menu(f"Options: {summary}" if summary else "Options", panel)


CALLS = (
    menu_bar,
    set_order,
    set_seed,
    set_run,
    set_reduced,
    start_over,
    convention,
    menus.set_parity,
    menus.export,
)
