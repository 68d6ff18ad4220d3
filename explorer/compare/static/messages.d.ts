// Written from the Python types by `python -m tests.support.messages`. Do not edit.

type CompareCalls = {
  current_game: { request: Empty; answer: TextItem };
  menu_bar: { request: Empty; answer: MenuBar };
};
