"""What the list named “Witness scale” must say, from the public API alone."""


def scale_items(game, witnesses):
    items = []
    for witness in sorted(set(witnesses.values())):
        names = [game[v].name or str(v) for v in sorted(witnesses) if witnesses[v] == witness]
        more = f" and {len(names) - 20} more" * (len(names) > 20)
        items.append(f"{witness}: {', '.join(names[:20])}{more}")
    return items
