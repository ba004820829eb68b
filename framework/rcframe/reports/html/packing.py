"""The page's data as one compressed text: a JSON heading, followed by the arrays that it points to."""

import base64
import json
import zlib
from typing import Any

import numpy as np


def packed(data: dict[str, Any]) -> str:
    """Arrays are stored byte plane by byte plane, which compresses far better."""
    arrays: list[Any] = []
    size = 0

    def store(array: Any) -> Any:
        nonlocal size
        if not isinstance(array, np.ndarray):
            return array.item()
        arrays.append(values := narrowed(array))
        size += values.nbytes
        return {"$array": f"{values.dtype.kind}{values.itemsize}", "at": size - values.nbytes, "count": values.size}

    heading = json.dumps(data, default=store, separators=(",", ":"), allow_nan=False).encode()
    stream = zlib.compressobj(1)
    pieces = [stream.compress(len(heading).to_bytes(4, "little") + heading)]
    pieces += (stream.compress(own.ravel().view(np.uint8).reshape(-1, own.itemsize).T.tobytes()) for own in arrays)
    return base64.b64encode(b"".join([*pieces, stream.flush()])).decode()


def narrowed(array: Any) -> Any:
    """As the page holds it: float32, or the shortest unsigned integers that do."""
    kind = np.dtype("<f4") if array.dtype.kind == "f" else np.min_scalar_type(array.max(initial=0))
    with np.errstate(over="ignore"):
        return np.ascontiguousarray(array, dtype=kind.newbyteorder("<"))
