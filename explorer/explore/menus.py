"""Explore's menu bar, and the calls that its Order and Options make."""

from explorer.view import blocks
from explorer.view.blocks import Json
from explorer.web import menus, sharing, undo
from explorer.web.convention import convention
from explorer.web.messages import MenuItem
from explorer.web.request import text, typed, whole_number, within
from explorer.web.visit import Visit
from qpt.names import ORDERS, check_choice
from qpt.runs import RUNS, RunOptions

_ORDERS = (
    "The longest-waiting vertex first",
    "The last one woken first",
    "Any waiting vertex, by the seed",
    "Passes over all vertices, by id",
    "The liftable vertex with the highest colour",
    "All liftable vertices at once",
)


def menu_bar(visit: Visit, request: Json) -> Json:
    own = [_order_menu(visit.exploration.final_options), _options_menu(visit)]
    return {
        "items": [
            *own,
            menus.game_title(visit),
            undo.buttons(visit),
            sharing.menu(),
            menus.export_menu(visit.exploration.run),
        ]
    }


def set_order(visit: Visit, request: Json) -> Json:
    check_choice(request.get("order"), ORDERS, "a lift order")
    visit.explore(visit.exploration.reordered(request["order"]))
    return {}


def set_seed(visit: Visit, request: Json) -> Json:
    seed = within(whole_number(text(request), "the seed"), 0, 2**53 - 1)
    visit.explore(visit.exploration.replayed(seed=seed))
    return {}


def set_run(visit: Visit, request: Json) -> Json:
    check_choice(request.get("run"), RUNS, "a run")
    left = visit.history.last_run(visit.details.serial, request["run"])
    if left and left.bookmark.choices and request["run"] != visit.exploration.options.run:
        # A look at another solver does not cost the lifts by hand.
        visit.go_to(left)
    else:
        visit.explore(visit.exploration.started_over(run=request["run"]))
    return {}


def set_reduced(visit: Visit, request: Json) -> Json:
    visit.explore(visit.exploration.replayed(reduced=typed(request.get("on"), bool)))
    return {}


def start_over(visit: Visit, request: Json) -> Json:
    visit.explore(visit.exploration.started_over())
    return {}


def _order_menu(options: RunOptions) -> MenuItem:
    if "order" not in RUNS[options.run].options:
        return menus.menu("Order", [], is_disabled=True)
    orders = (
        blocks.option(order, "set_order", order == options.order, caption, order=order)
        for order, caption in zip(ORDERS, _ORDERS, strict=True)
    )
    seed = blocks.field("Seed of the random order", "Set", "set_seed", str(options.seed))
    return menus.menu(f"Order: {options.order}", [blocks.aside("From this step on"), *orders, seed])


def _options_menu(visit: Visit) -> MenuItem:
    options = visit.exploration.options
    kind, panel = RUNS[options.run], [blocks.aside("Step through")]
    panel += [
        blocks.option(own.title, "set_run", own is kind, run=name) for name, own in RUNS.items()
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
    *(menu_bar, set_order, set_seed, set_run, set_reduced, start_over),
    *(convention, menus.set_parity, menus.export),
)
