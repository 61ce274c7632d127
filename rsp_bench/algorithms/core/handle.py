"""One address that stands for many arrays, so that compiled code can be handed them at the cost of a number.

numba takes some microseconds to receive a named tuple of arrays, which is more than it takes to score a schedule.
"""

from typing import Any

import numba
import numpy as np
from numba.core import cgutils, types
from numba.extending import NativeValue, intrinsic, models, register_model, unbox

from rsp_bench.algorithms.core.jit import clock, kernel
from rsp_bench.algorithms.core.source import code_digest
from rsp_bench.problem.instance import Ints

_WORDS = 1024


class HandleType(types.Type):
    """numba's type for a handle. `work` has the steps that use its contents, and `module` is where they are."""

    def __init__(self, contents: Any, work: Any, module: str) -> None:
        self.contents = contents
        self.work = work
        # With the digest, a user's cached function is compiled anew when our code has changed.
        super().__init__(f"Handle({contents}, {code_digest(module)[:12]})")


class Handle:
    def __init__(self, contents: tuple[Any, ...], work: Any, module: str) -> None:
        self._contents = contents  # kept, like the memory, for as long as the address is in use
        self._memory = np.zeros(_WORDS, np.int64)
        self._address = self._memory.ctypes.data
        with clock.paused():  # the first in a process reads our source and sets up numba, which is no part of a search
            self._numba_type_ = HandleType(numba.typeof(contents), work, module)
            _store(contents, self._memory)

    @property
    def address(self) -> int:
        """Where the contents are stored. It is read each time that Python passes the handle to compiled code."""
        return self._address


register_model(HandleType)(models.OpaqueModel)


@unbox(HandleType)
def _unbox(_: Any, handle: Any, c: Any) -> Any:
    address = c.pyapi.object_getattr_string(handle, "address")
    pointer = cgutils.alloca_once_value(c.builder, c.pyapi.voidptr(None))
    with c.pyapi.if_object_ok(address):  # Ctrl-C may have come
        c.builder.store(c.pyapi.long_as_voidptr(address), pointer)
        c.pyapi.decref(address)
    return NativeValue(c.builder.load(pointer), is_error=cgutils.is_null(c.builder, address))


@intrinsic
def contents_of(_: Any, handle: Any) -> Any:
    def load(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.load(builder.bitcast(arguments[0], context.get_value_type(signature.return_type).as_pointer()))

    return handle.contents(handle), load


@intrinsic
def _write(_: Any, contents: Any, memory: Any) -> Any:
    def store(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        assert context.get_abi_sizeof(arguments[0].type) <= 8 * _WORDS
        target = context.make_array(signature.args[1])(context, builder, arguments[1]).data
        builder.store(arguments[0], builder.bitcast(target, arguments[0].type.as_pointer()))

    return types.none(contents, memory), store


@kernel
def _store(contents: Any, memory: Ints) -> None:
    _write(contents, memory)


@intrinsic
def call_python(_: Any, address: Any) -> Any:
    """Call the Python object at that address, without arguments. What it raises, such as Ctrl-C, is passed on."""

    def call(context: Any, builder: Any, _: Any, arguments: Any) -> None:
        _call(context, builder, arguments[0], forget_errors=False)

    return types.none(types.int64), call


@intrinsic
def leave_by(_: Any, address: Any, condition: Any) -> Any:
    """If the condition holds, call an object that raises. The calling function is left even from within a `try`."""

    def call(context: Any, builder: Any, _: Any, arguments: Any) -> None:
        with cgutils.if_unlikely(builder, arguments[1]):
            _call(context, builder, arguments[0], forget_errors=True)

    return types.none(types.int64, types.boolean), call


def _call(context: Any, builder: Any, address: Any, forget_errors: bool) -> None:
    """Emit the call of a Python object, which leaves the calling function if it raises.

    `forget_errors` first clears Python's error, which stays set where compiled code further out has caught it.
    """
    api = context.get_python_api(builder)
    lock = api.gil_ensure()
    if forget_errors:
        api.err_clear()
    result = api.call_function_objargs(builder.inttoptr(address, api.pyobj), [])
    api.decref(result)
    api.gil_release(lock)
    with cgutils.if_unlikely(builder, cgutils.is_null(builder, result)):
        context.call_conv.return_exc(builder)


@intrinsic
def exchange(_: Any, array: Any, value: Any) -> Any:
    """Put a value into the array's first place and return the one that was there, in one step for all threads."""

    def swap(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        first = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        return builder.atomic_rmw("xchg", first, arguments[1], "acq_rel")

    return types.int64(array, types.int64), swap
