"""The terms that a reader can point at. Each is explained in everyday words and other terms."""

GLOSSARY = {
    "colour": "The number in brackets on a vertex. Even wins an endless play if the highest "
    "colour that keeps coming back is even, and Odd wins if it is odd.",
    "successor": "A vertex that an edge leads to.",
    "witness": "A short summary of the colours in a play, such as 4,_,2. It records how far Even "
    "has come towards a cycle whose highest colour is even.",
    "entry": "One place in a witness: a colour, or a blank (_). The paper calls them b₀, b₁, … "
    "from the right. They stand for groups of 1, 2, 4, … visits.",
    "group": "The visits of a play that one entry stands for. All but the last have even colours, "
    "and no colour between two of them is higher than both. The entry is the colour of the last "
    "visit, and no colour read since is higher. If that colour is odd, the group is spoilt: it "
    "does not count. The paper calls a group of 2ⁱ an i-witness.",
    "value": "The sizes of a witness’s groups, added up over its even entries: 4,_,2 has value 4 "
    "+ 1 = 5. The paper calls the counted visits an even chain.",
    "e": "The number of vertices with an even colour. A witness whose value passes e has counted "
    "one of them twice, and becomes won.",
    "won": "The top of the order: the value has passed e. Some even vertex was counted twice, so "
    "the play holds a cycle whose highest colour is even.",
    "⊑": "The order of witnesses; a ⊏ b says that b is higher. The leftmost entry that differs "
    "decides. A blank is lowest, then come the odd colours from large to small, and then the even "
    "ones from small to large: _ ≺ 3 ≺ 1 ≺ 2 ≺ 4. won is above all.",
    "scale": "All witnesses in ⊑ order, the paper’s W. Each column is one witness, to be read "
    "from the bottom row up. Vertices stand on the witnesses that they hold, and only ever move "
    "right. +k means k more vertices on the same witness, and ×k means k vertices on skipped "
    "witnesses.",
    "raise": "Before a colour is read, Odd may swap the witness for a higher one. Odd does so "
    "when the colour turns the higher witness into a lower result. Raises never change who wins.",
    "overflow": "Like a carry in a binary counter: the even entries on the right and the new "
    "colour merge into one group, in the first entry from the right that is not even.",
    "local rule": "A new colour takes the place of the leftmost lower colour in the witness, and "
    "all entries right of it are cleared.",
    "stale rule": "If no other rule gains anything, the witness stays as it is.",
    "reduction": "One of three savings in the paper: the game’s highest colour, if odd, clears "
    "the witness; its lowest colour, if odd, is ignored; and the last entry is never odd. The "
    "winners stay the same.",
    "up": "The update of a witness by one colour, with no raise.",
    "au": "The antagonistic update: Odd raises the witness if that gives a lower result, and then "
    "the colour is read. A higher witness never gives a lower result.",
    "offer": "What a vertex could get from one successor: that successor’s witness, perhaps raised "
    "by Odd, after reading the vertex’s own colour.",
    "lift": "A vertex takes the offer that its owner prefers, if that offer is higher than the "
    "vertex’s witness. Even prefers the highest offer, and Odd the lowest. In the default "
    "solver’s phases for Even, they swap.",
    "fixed point": "No vertex can be lifted any more. Every order of lifts ends with the same "
    "witnesses, the paper’s ιₘᵢₙ.",
    "quasi-polynomial": "Growing like n to the power log n. In the end that is faster than any "
    "fixed power of n, but far slower than an exponential such as 2ⁿ.",
    "measure": "What a progress-measure solver keeps at a vertex: a counter for each odd colour "
    "in Even’s pass, and for each even colour in Odd’s. The strongest colour comes first. #3 is "
    "the counter of colour 3. Measures compare as in a dictionary, from the left.",
    "⊤": "“Top”, the measure above all others: a counter had to rise, and none had room. So the "
    "player whose colours are counted can force a winning cycle.",
    "measure’s offer": "What a vertex could get from one successor: that successor’s measure, "
    "after reading the vertex’s own colour.",
    "measure’s lift": "A vertex takes the offer that its owner prefers, if that offer is higher "
    "than the vertex’s measure. In Even’s pass, Even prefers the lowest offer and Odd the "
    "highest. In Odd’s pass they swap.",
    "string": "A counter of succinct measures is a string of bits, and ε is the empty one. A 0 "
    "makes a string lower and a 1 higher: 00 < 0 < 01 < ε < 10 < 1 < 11. All the strings of a "
    "measure share a few bits, so there are far fewer measures.",
    "attractor": "All vertices from which a player can force the play into some set. It grows in "
    "layers: the player’s own vertex joins if one edge leads in, and the opponent’s if all do.",
    "subgame": "The part of the game that a call solves. The rest is dimmed, and edges into it do "
    "not count.",
    "call": "One use of the algorithm on a subgame. A call may make up to two calls on smaller "
    "subgames, and waits for their answers. Calls that wait form the stack.",
    "strategy": "One fixed move at each of a player’s vertices, drawn as thick edges.",
    "valuation": "How good the play from a vertex is for Even, if both players keep to their "
    "strategies. The strongest colour of the final cycle matters most. Next come any stronger "
    "colours on the way there, and last the length of that way.",
    "improving edge": "An edge to a successor with a better valuation, for the vertex’s owner, "
    "than the successor that it moves to now.",
}
