"""How the kernels are compiled. This reaches into Numba's internals.

Kernels allocate nothing: their callers pass every array. That lets Numba drop reference
counting, which otherwise dominates both the run time and the compile time of small helpers.
"""

import functools
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numba.extending
from numba.core import cgutils, event

from qpt.runtime import interpreted
from qpt.runtime.interrupts import interruptible
from qpt.runtime.numba_cache import keep_on_disk

Function = TypeVar("Function", bound=Callable[..., Any])

_IS_INTERPRETED = numba.config.DISABLE_JIT
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_HELPER_OPTIONS: dict[str, Any] = {"no_cpython_wrapper": True}

if numba.__version__.startswith("0.68."):
    from qpt.runtime.numba_pipeline import HelperCompiler

    _HELPER_OPTIONS["pipeline_class"] = HelperCompiler


def compiled(function: Function) -> Function:
    """Make a kernel that Python can call. It is compiled on first use, and cached on disk."""
    dispatcher = _dispatcher(getattr(function, "py_func", function))
    if not _IS_INTERPRETED:
        keep_on_disk(dispatcher)
        dispatcher.compile = interruptible()(dispatcher.compile)
    return cast(Function, dispatcher)


def helper(function: Function) -> Function:
    """Make a kernel that only other kernels can call."""
    # Left unsaid, `forceinline` would be inherited from whichever caller is compiled first.
    return cast(Function, _dispatcher(function, **_HELPER_OPTIONS, forceinline=False))


def inlined(function: Function) -> Function:
    """Make a helper that is compiled into each of its callers, for a hot path."""
    return cast(Function, _dispatcher(function, **_HELPER_OPTIONS, forceinline=True))


def _call_python(_: Any, address_type: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        python = context.get_python_api(builder)
        gil = python.gil_ensure()
        result = python.call_function_objargs(builder.inttoptr(arguments[0], python.pyobj), [])
        python.decref(result)
        python.gil_release(gil)
        with cgutils.if_unlikely(builder, cgutils.is_null(builder, result)):
            context.call_conv.return_exc(builder)
        return context.get_dummy_value()

    return numba.void(address_type), generate


call_python: Callable[[int], None] = (
    interpreted.call_python if _IS_INTERPRETED else numba.extending.intrinsic(_call_python)
)
"""From a kernel, call the object with this `id`. Unlike `objmode`, this comes from the cache."""


def on_first_compile(announce: Callable[[], object]) -> None:
    """Call `announce` once, if a kernel turns out not to be in the cache."""
    announce_once = functools.cache(announce)

    class Announcer(event.Listener):  # type: ignore[misc]
        def on_start(self, _: object) -> None:
            announce_once()

        def on_end(self, _: object) -> None:
            pass

    event.register("numba:compile", Announcer())


def _dispatcher(function: Callable[..., Any], **options: Any) -> Any:
    if _IS_INTERPRETED:
        return interpreted.interpret(function)
    dispatcher = numba.njit(function, **_OPTIONS, **options)
    resolve = dispatcher.get_call_template

    # Numba would compile a helper again for each integer width and each literal it is given, and
    # the difference of two unsigned arguments would wrap. So every version needs this.
    def resolve_widened(arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        return resolve(tuple(map(_widened, arguments)), keywords)

    dispatcher.get_call_template = resolve_widened
    return dispatcher


def _widened(argument_type: Any) -> Any:
    if isinstance(argument_type, numba.types.Integer):
        return numba.types.int64
    return numba.types.unliteral(argument_type)
