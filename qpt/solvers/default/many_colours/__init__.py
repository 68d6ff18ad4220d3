"""Speed-ups for a part whose colours span over 16, where W is huge even under a small bound.

A leap (`leap.py`) and giving up (`giving_up.py`) may pass ι_min, so a phase with either can miss a
win. It cannot claim a false one: it still ends in a consistent measure, and any consistent measure
proves that the vertices below `won` are the player's. `propagation.py` changes no winner at all.
"""
