"""What all runs share: the class `Run`, and the types that its methods take and return.

Start with `run.py` and `events.py`.
"""
