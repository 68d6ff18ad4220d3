// Written from the Python types by `python -m tests.support.messages`. Do not edit.

type ExploreCalls = {
  around: { request: any; answer: any };
  back_to_whole: { request: any; answer: any };
  compute: { request: any; answer: any };
  frames: { request: any; answer: FrameWindow };
  guess: { request: any; answer: any };
  history: { request: any; answer: any };
  lift: { request: any; answer: any };
  meaning: { request: any; answer: Meaning };
  menu_bar: { request: any; answer: any };
  move: { request: any; answer: any };
  question: { request: any; answer: Record<string, unknown> };
  remarks: { request: any; answer: any };
  search: { request: any; answer: any };
  set_order: { request: any; answer: any };
  set_reduced: { request: any; answer: any };
  set_run: { request: any; answer: any };
  set_seed: { request: any; answer: any };
  show: { request: any; answer: RunData };
  start_over: { request: any; answer: any };
  table: { request: any; answer: any };
  unfold: { request: any; answer: any };
  vertex_report: { request: any; answer: any };
};
