"""Tables for the terminal."""

from collections.abc import Sequence


def table_text(columns: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    """Return a Markdown table, which reads well in a terminal and can be pasted elsewhere."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.MARKDOWN)
    for place, column in enumerate(columns):
        is_numeric = any(isinstance(row[place], int | float) for row in rows)
        table.add_column(column, justify="right" if is_numeric else "left")
    for row in rows:
        table.add_row(*(Text(_cell(value)) for value in row))
    console = Console(width=10_000, color_system=None)
    with console.capture() as captured:
        console.print(table)
    return "".join(f"{line.rstrip()}\n" for line in captured.get().splitlines() if line.strip())


def _cell(value: object) -> str:
    if isinstance(value, float):
        return (
            f"{value:,.0f}"
            if value >= 1000
            else f"{value:.3g}"
            if value >= 0.01
            else f"{value:.5f}"
        )
    if isinstance(value, int):
        return f"{value:,}"
    return "" if value is None else str(value)
