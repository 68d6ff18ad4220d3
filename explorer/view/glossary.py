"""The terms that a reader can point at. Each is explained in everyday words and other terms."""

GLOSSARY = {
    "colour": "The number in brackets on a vertex. Even wins an endless play if the highest "
    "colour that keeps coming back is even, and Odd wins if it is odd.",
    "successor": "A vertex that an edge leads to.",
    "witness": "A short summary of the colours in a play, such as 4,_,2. It records how far Even "
    "has come towards a cycle that is good for her.",
    "entry": "One place in a witness: a colour, or a blank (_). The paper calls them b₀, b₁, … "
    "from the right. They stand for groups of 1, 2, 4, … visits.",
    "group": "Visits of a play that an entry stands for. All but the last have even colours, and "
    "no colour between two of them is higher than both. The entry is the colour of the last, and "
    "nothing read since is higher. The paper calls a group of 2ⁱ an i-witness.",
    "value": "The sizes of a witness’s groups, added up over its even entries: 4,_,2 has value "
    "4 + 1 = 5. The visits that it counts are the paper’s even chain.",
    "e": "The number of vertices with an even colour. A witness whose value passes e has counted "
    "one of them twice, and becomes won.",
    "won": "The top of the order: the value has passed e. Some even vertex was counted twice, so "
    "the play holds a cycle whose highest colour is even.",
    "⊑": "The order of witnesses; a ⊏ b says that b is higher. The leftmost entry that differs "
    "decides. A blank is lowest, then come the odd colours from large to small, and then the even "
    "ones from small to large: _ ≺ 3 ≺ 1 ≺ 2 ≺ 4. won is above all.",
    "scale": "All witnesses in ⊑ order, the paper’s W. Each column is one witness, to be read from "
    "the bottom row up. Vertices stand on the witnesses that they hold, and only ever move right. "
    "+k counts more on the same witness, and ×k those on witnesses that are skipped.",
    "raise": "Before a colour is read, Odd may swap the witness for a higher one. That is a gift "
    "to Even, so it does not change who wins. He does it when the colour turns the higher "
    "witness into a lower result.",
    "overflow": "Like a carry in a binary counter: the even entries on the right and the new "
    "colour merge into one group, in the first entry from the right that is not even.",
    "local rule": "A new colour takes the place of the leftmost lower colour in the witness, and "
    "all entries right of it are cleared.",
    "stale rule": "If no other rule gains anything, the witness stays as it is.",
    "reduction": "One of three savings in the paper: an odd top colour clears the witness, an odd "
    "lowest colour is ignored, and the last entry is never odd. The winners stay the same.",
    "up": "The update of a witness by one colour, with no raise.",
    "au": "The antagonistic update: Odd raises the witness if that helps him, and then the colour "
    "is read. A higher witness never gives a lower result.",
    "offer": "What a vertex could get from one successor: that successor’s witness, perhaps raised "
    "by Odd, after reading the vertex’s own colour.",
    "lift": "A vertex takes the offer that its owner prefers, if that is higher than the witness "
    "it holds. Even prefers the highest offer, and Odd the lowest.",
    "fixed point": "No vertex can be lifted any more. Every order of lifts ends in the same one, "
    "the paper’s ιₘᵢₙ.",
    "quasi-polynomial": "Growing like n to the power log n. In the end that is faster than any "
    "fixed power of n, but far slower than an exponential such as 2ⁿ.",
    "measure": "What a progress-measure solver keeps at a vertex: a counter for each colour that "
    "is bad for the player, the top colour first. #3 is the counter of colour 3. Measures compare "
    "as in a dictionary, from the left.",
    "⊤": "“Top”, the measure above all others: a counter had to rise, and none had room. So the "
    "opponent can force a cycle that he or she wins.",
    "measure’s offer": "What a vertex could get from one successor: that successor’s measure, "
    "after reading the vertex’s own colour.",
    "measure’s lift": "A vertex takes the offer that its owner prefers, if that is higher than the "
    "measure it holds. The player whose pass it is prefers the lowest, and the other the highest.",
    "string": "A counter of succinct measures is a string of bits, and ε is the empty one. A 0 "
    "makes a string lower and a 1 higher: 00 < 0 < 01 < ε < 10 < 1 < 11. All the strings of a "
    "measure share a few bits, so there are far fewer measures.",
    "attractor": "All vertices from which a player can force the play into some set. It grows in "
    "layers: the player’s own vertex joins if one edge leads in, and the opponent’s if all do.",
    "subgame": "The part of the game that a call solves. The rest is dimmed, and edges into it do "
    "not count.",
    "call": "One use of the algorithm on a subgame. It may use the algorithm again on a smaller "
    "one, twice at most, and waits for the answer. Calls that wait form the stack.",
    "strategy": "One fixed move at each of a player’s vertices, drawn as thick edges.",
    "valuation": "How good the one play from a vertex is for Even, when both keep to their "
    "strategies. First counts the top colour of the cycle that it ends in, then the colours on "
    "the way that outrank that one, and last the length of the way.",
    "improving edge": "An edge to a successor with a better valuation, for the vertex’s owner, "
    "than the successor that it moves to now.",
}
