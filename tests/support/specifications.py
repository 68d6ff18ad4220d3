"""Small specifications in HOA."""

ECHO_LATER = """HOA: v1
Start: 0
AP: 2 "bell" "knock"
Acceptance: 0 t
spot-state-player: 1 1 0
controllable-AP: 0
--BODY--
State: 0 [!0] 2
State: 1 [0] 2
State: 2 [!1] 0 [1] 1
--END--
"""
"""The controller moves first, and rings the bell one round after each knock. It is realizable."""

FORETELL = """HOA: v1
Start: 0
AP: 2 "lamp" "knock"
Acceptance: 0 t
spot-state-player: 1 0 0 0 1
controllable-AP: 0
--BODY--
State: 0 [!0] 1 [0] 2
State: 1 [!1] 0 [1] 4
State: 2 [1] 0 [!1] 4
State: 4
--END--
"""
"""The controller moves first, and must light the lamp just when a knock follows. It cannot."""


def one_state(label):
    """Return extended HOA that asks each round to fit a label. The outputs are x, y and z."""
    return (
        'HOA: v1 Start: 0 AP: 5 "a" "b" "x" "y" "z"\ncontrollable-AP: 2 3 4\n'
        f"Acceptance: 0 t --BODY--\nState: 0 [{label}] 0 --END--\n"
    )
