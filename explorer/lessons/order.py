"""Lesson: the order ⊑."""

from explorer.lessons.lesson import Lesson, article_view
from explorer.lessons.quiz import Question, Quiz
from explorer.lessons.sizes import Sizes
from explorer.lessons.small_space import SmallSpacePart
from explorer.view import blocks
from explorer.view.blocks import Json, Span
from explorer.view.markup import aside, callout, paragraph
from explorer.view.scale import Token, marked_scale
from explorer.view.view import View
from explorer.view.words.updates import comparison
from explorer.web.request import text, within
from qpt import Witness

_ENTRIES = {
    None: "A blank is worst: there is no group at all.",
    3: "With 3 there is a group, but it is spoilt: it does not count until a 4 mends it.",
    1: "With 1 the group is spoilt too, but any even colour mends it.",
    2: "With 2 the group counts, though a 3 would spoil it.",
    4: "With 4 the group counts, and a 3 cannot spoil it.",
}
_SHUFFLED = (3, 1, 4, 0, 2)
_PAIRS = (("2,_", "_,4"), ("4,3", "4,1"), ("3,1", "_,4"), ("3,2", "1,_"))


class Entries(SmallSpacePart):
    """The user puts the five entries in order, from the worst for Even to the best."""

    title = "Entries"
    placed = 0
    is_wrong = False

    def on_place(self, action: Json) -> None:
        self.is_wrong = within(action.get("rank"), 0, len(_ENTRIES) - 1) != self.placed
        if not self.is_wrong:
            self.placed += 1

    def advance(self) -> bool:
        self.is_wrong = False
        if self.placed == len(_ENTRIES):
            return False
        self.placed += 1
        return True

    def retreat(self) -> bool:
        self.is_wrong = False
        if self.placed == 0:
            return False
        self.placed -= 1
        return True

    def view(self) -> View:
        entries, line = list(_ENTRIES), list[Span]()
        for rank, entry in enumerate(entries):
            line += [" ≺ " if rank else "", blocks.entry(entry) if rank < self.placed else "?"]
        buttons = (
            blocks.button(blocks.entry(entries[rank])["text"], "place", rank=rank, kind="choice")
            for rank in _SHUFFLED
            if rank >= self.placed
        )
        article = [
            blocks.aside("from worst to best for Even"),
            blocks.large(*line),
            blocks.row(buttons),
        ]
        panel = [
            blocks.heading("Which entry is better for Even?"),
            *(blocks.text(reason) for reason in list(_ENTRIES.values())[: self.placed]),
            self._prompt(),
        ]
        return article_view(article, panel)

    def _prompt(self) -> blocks.Block:
        if self.placed == len(_ENTRIES):
            return callout(
                "That is the order ≺ of entries: blank, then the odd colours from large to small, "
                "then the even ones from small to large.",
                tone="good",
            )
        if self.is_wrong:
            hint = "Is there a group? Does it count? How easily is it mended, or spoilt?"
            return blocks.callout(f"Another entry is worse. {hint}", tone="bad")
        return callout(
            "An [entry] is a blank or a colour. Click the one that is worst for Even{}.",
            " of those left" if self.placed else "",
        )


class Pairs(SmallSpacePart):
    """The user picks the higher witness of each pair."""

    title = "Witnesses"
    pair_index = 0
    chosen: int | None = None

    @property
    def pair(self) -> list[Witness]:
        return [self.space.witness(written) for written in _PAIRS[self.pair_index]]

    def on_choose(self, action: Json) -> None:
        self.chosen = within(action.get("side"), 0, 1)

    def on_pair(self, action: Json) -> None:
        self.pair_index, self.chosen = (self.pair_index + 1) % len(_PAIRS), None

    def advance(self) -> bool:
        if self.chosen is None:
            self.chosen = self.pair.index(max(self.pair))
        elif self.pair_index + 1 < len(_PAIRS):
            self.on_pair({})
        else:
            return False
        return True

    def view(self) -> View:
        pair = self.pair
        left, right = (
            blocks.button(
                str(witness), "choose", side=side, is_on=side == self.chosen, kind="choice"
            )
            for side, witness in enumerate(pair)
        )
        article = [
            blocks.aside(f"Pair {self.pair_index + 1} of {len(_PAIRS)}: click the higher witness"),
            blocks.row([left, "or", right]),
        ]
        panel = [
            blocks.heading("Compare from the left"),
            paragraph(
                "Witnesses are ordered like words in a dictionary: **the first entry that differs "
                "decides**, because it stands for the largest group. The order is called ⊑, and "
                "a ⊏ b says that b is higher."
            ),
            paragraph("{} ≺ {} ≺ {} ≺ {} ≺ {}", *map(blocks.entry, _ENTRIES)),
        ]
        if self.chosen is not None:
            is_right = pair[self.chosen] == max(pair)
            verdict = "✓ Right." if is_right else f"✗ No, {max(pair)} is higher."
            article += [
                blocks.callout(verdict, tone="good" if is_right else "bad"),
                *comparison(self.context, pair[0], pair[1]),
                blocks.row([blocks.button("Next pair", "pair")]),
            ]
            if (max(pair).value or 0) < (min(pair).value or 0):
                panel.append(
                    callout(
                        "{} is higher although its [value] is lower. A spoilt group is still "
                        "progress: its visits count again once the group is mended.",
                        max(pair),
                    )
                )
        return article_view(article, panel)


class WholeScale(SmallSpacePart):
    """The user picks two witnesses on the scale, and sees them compared."""

    title = "Scale"
    picked: tuple[Witness, ...] = ()

    def on_pick(self, action: Json) -> None:
        self.picked = (*self.picked, self.space.witness(text(action)))[-2:]

    def advance(self) -> bool:
        if len(self.picked) == 2:
            return False
        self.picked = tuple(map(self.space.witness, ("_,4", "3,1")))
        return True

    def view(self) -> View:
        marks = {self.context.measure(witness): [Token("▼", "count")] for witness in self.picked}
        scale = marked_scale(self.context, marks)._replace(caption=["lower ← ⊑ → higher"])
        panel = [
            blocks.heading("All witnesses in a row"),
            paragraph(
                "With the colours 1 to 4 and [e] = 2 there are only {} witnesses. Here they are in "
                "order, with `won` above all. This is the **scale**; the paper calls the set W.",
                len(self.witnesses),
            ),
            aside(
                "The bottom row groups the witnesses by their first entry. There is no 1,2, as "
                "the 2 would have replaced the 1; and 2,2 is already `won`."
            ),
        ]
        if len(self.picked) == 2:
            panel += comparison(self.context, self.picked[0], self.picked[1])
        else:
            panel.append(callout("Click two witnesses in the top row, to compare them."))
        return article_view([scale.block("pick")], panel)


class Check(Quiz):
    summary = (
        "In the order [⊑], the leftmost entry that differs decides, by _ ≺ 3 ≺ 1 ≺ 2 ≺ 4. The "
        "[scale] has all witnesses in ⊑ order. The scale is finite, and ends in [won]."
    )
    questions = (
        Question(
            "Which is higher, `5,_,_` or `_,4,4`?",
            ("5,_,_", "_,4,4"),
            0,
            "The first entries already differ, and any colour is above a blank.",
        ),
        Question(
            "Which is higher, `6,5,2` or `6,3,_`?",
            ("6,5,2", "6,3,_"),
            1,
            "The middle entries decide, and the smaller odd colour is better: 5 ≺ 3.",
        ),
    )


LESSON = Lesson("order", "The order", (Entries, Pairs, WholeScale, Sizes, Check))
