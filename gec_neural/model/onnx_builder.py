"""Assembles ONNX graphs."""

import importlib.util
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

CONTRIB = "com.microsoft"
_SMALLEST_EXTERNAL = 10_000


def _message_classes() -> Any:
    """Only the onnx package's protobuf classes: importing all of it takes longer than checking an essay."""
    package = importlib.util.find_spec("onnx")
    if package is None or package.origin is None:
        raise ModuleNotFoundError("No module named 'onnx'")
    spec = importlib.util.spec_from_file_location("onnx.onnx_ml_pb2", Path(package.origin).with_name("onnx_ml_pb2.py"))
    assert spec and spec.loader
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


_onnx = _message_classes()
_ELEMENTS = {"float32": "FLOAT", "uint8": "UINT8", "int8": "INT8", "int32": "INT32", "int64": "INT64"}


def element(dtype: Any) -> int:
    """ONNX's number for a NumPy type."""
    return getattr(_onnx.TensorProto, _ELEMENTS[np.dtype(dtype).name])


class GraphBuilder:
    """With `external`, large constants stay out of the graph, which saves copying them several times over."""

    def __init__(self, *, external: bool) -> None:
        self._model = _onnx.ModelProto(ir_version=9)
        self._model.opset_import.add(domain="", version=20)
        self._model.opset_import.add(domain=CONTRIB, version=1)
        self._graph = self._model.graph
        self._graph.name = "gec-neural"
        self._keeps_out = external
        self.external: dict[str, NDArray[Any]] = {}

    def input(self, name: str, dtype: Any, *shape: str | int) -> str:
        _describe(self._graph.input.add(name=name), dtype, shape)
        return name

    def output(self, name: str, value: str, *shape: str | int) -> None:
        self._graph.node.add(op_type="Identity", input=[value], output=[name])
        _describe(self._graph.output.add(name=name), np.float32, shape)

    def constant(self, array: NDArray[Any]) -> str:
        name = f"constant{len(self._graph.initializer)}"
        tensor = self._graph.initializer.add(name=name, data_type=element(array.dtype), dims=array.shape)
        if self._keeps_out and array.size >= _SMALLEST_EXTERNAL:
            tensor.data_location = _onnx.TensorProto.EXTERNAL
            tensor.external_data.add(key="location", value=name)
            self.external[name] = np.ascontiguousarray(array)
        else:
            tensor.raw_data = array.tobytes()
        return name

    def integers(self, *values: int) -> str:
        return self.constant(np.array(values, np.int64))

    def number(self, value: float, dtype: Any = np.float32) -> str:
        return self.constant(np.array(value, dtype))

    def node(self, operator: str, *inputs: str, domain: str = "", **attributes: float) -> str:
        output = f"value{len(self._graph.node)}"
        node = self._graph.node.add(op_type=operator, input=inputs, output=[output], domain=domain)
        for name, value in attributes.items():
            if isinstance(value, int):
                node.attribute.add(name=name, type=_onnx.AttributeProto.INT, i=value)
            else:
                node.attribute.add(name=name, type=_onnx.AttributeProto.FLOAT, f=value)
        return output

    def serialize(self) -> bytes:
        return self._model.SerializeToString()


def _describe(value: Any, dtype: Any, shape: Sequence[str | int]) -> None:
    tensor = value.type.tensor_type
    tensor.elem_type = element(dtype)
    for size in shape:
        tensor.shape.dim.add(**{"dim_param" if isinstance(size, str) else "dim_value": size})
