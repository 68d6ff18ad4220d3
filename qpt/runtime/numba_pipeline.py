"""A quicker first compile. This reaches deep into Numba's internals, so `jit` uses it only with
the versions that it is tested on."""

import copy
from typing import Any

from numba.core import compiler


class HelperCompiler(compiler.Compiler):  # type: ignore[misc]
    """This leaves optimisation and machine code to the kernel that links the helper.

    Numba would redo both at every level of calls, which triples the time of a first run.
    """

    def __init__(self, typing: Any, target: Any, _: Any, *settings: Any) -> None:
        codegen = copy.copy(target.codegen())
        codegen._add_module = codegen.set_env = lambda *_: None
        library = codegen.create_library("helper")
        library._optimize_final_module = lambda: self._keep_apart(library._final_module)
        super().__init__(typing, target, library, *settings)

    def _keep_apart(self, module: Any) -> None:
        """Forbid inlining, as one huge function takes LLVM far longer than its parts."""
        if not self.state.flags.forceinline:
            defined = next(function for function in module.functions if not function.is_declaration)
            defined.add_function_attribute("noinline")
