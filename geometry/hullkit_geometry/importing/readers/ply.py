"""The vertices and polygons of a PLY file. trimesh's reader fails on a binary one that mixes triangles and quads."""

import io
import re
import struct
from typing import Any, NamedTuple

import numpy as np

from hullkit_geometry.numbers import Floats, Integers

_NAMES = "char int8", "uchar uint8", "short int16", "ushort uint16", "int int32", "uint uint32", "float float32"
_CODES = {
    name: code for names, code in zip((*_NAMES, "double float64"), "bBhHiIfd", strict=True) for name in names.split()
}


class _Property(NamedTuple):
    name: str
    code: str
    count_code: str  # empty unless it is a list


def parse_ply(data: bytes) -> tuple[Floats, Integers, Integers]:
    """The vertices, the corners of one polygon after another, and each polygon's size. Raises if it is damaged."""
    end = re.search(rb"end_header[ \t]*(\r\n|\r|\n)", data[:100_000])
    if end is None:
        raise ValueError("no header")
    heading = data[: end.start()].decode("latin-1").replace("\r", "\n")
    order = {"ascii": "", "binary_little_endian": "<", "binary_big_endian": ">"}[
        re.findall(r"\nformat\s+(\w+)", heading)[0]
    ]
    lines = [] if order else [line for line in data[end.end() :].splitlines() if line.strip()]
    at = end.end() if order else 0
    found = {}
    for element in re.split(r"\nelement\s", heading)[1:]:
        name = element.split()[0]
        count = int(element.split()[1])
        stated = re.findall(r"\nproperty\s+(?:list\s+(\w+)\s+)?(\w+)\s+(\S+)", element)
        properties = [_Property(key, _CODES[kind], counter and _CODES[counter]) for counter, kind, key in stated]
        if order:
            found[name], at = _binary(data, at, count, properties, order)
        else:
            found[name] = _text(lines[at : at + count], count, properties)
            at = at + count
        if "vertex" in found and "face" in found:
            break
    polygons: Any = found["face"].get("vertex_indices", found["face"].get("vertex_index"))
    if isinstance(polygons, list):
        corners = np.concatenate(polygons)
        sizes = np.array([len(polygon) for polygon in polygons])
    else:
        corners = polygons.ravel()
        sizes = np.full(len(polygons), polygons.shape[1])
    return (
        np.column_stack([found["vertex"][axis] for axis in "xyz"]).astype(np.float64),
        corners.astype(np.int64),
        sizes,
    )


def _binary(data: bytes, at: int, count: int, properties: list[_Property], order: str) -> tuple[dict[str, Any], int]:
    def record(at: int) -> tuple[list[tuple[Any, ...]], int]:
        values = []
        for _, code, count_code in properties:
            size = struct.unpack_from(order + count_code, data, at)[0] if count_code else 1
            at += struct.calcsize(order + count_code)
            values.append(struct.unpack_from(form := f"{order}{size}{code}", data, at))
            at += struct.calcsize(form)
        return values, at

    if not count or not properties:
        return {}, at
    fields: list[Any] = []
    for (name, code, count_code), first in zip(properties, record(at)[0], strict=True):
        fields += (
            [(f"{name} size", order + count_code), (name, order + code, (len(first),))]
            if count_code
            else [(name, order + code)]
        )
    layout = np.dtype(fields)
    if at + count * layout.itemsize <= len(data):  # most files have lists of one length, and are read at once
        table = np.frombuffer(data, layout, count, at)
        if not any(np.ptp(table[f"{item.name} size"]) for item in properties if item.count_code):
            return {item.name: table[item.name] for item in properties}, at + table.nbytes
    rows = []
    for _ in range(count):
        values, at = record(at)
        rows.append(values)
    return {item.name: [row[column] for row in rows] for column, item in enumerate(properties)}, at


def _text(lines: list[bytes], count: int, properties: list[_Property]) -> dict[str, Any]:
    if len(lines) != count:
        raise ValueError("cut short")
    if not any(item.count_code for item in properties):
        table = np.loadtxt(io.BytesIO(b"\n".join(lines)), ndmin=2).T
        return {item.name: column for item, column in zip(properties, table, strict=False)}
    columns: dict[str, list[Any]] = {item.name: [] for item in properties}
    for line in lines:
        words = line.split()
        for name, _, count_code in properties:
            size = int(words.pop(0)) if count_code else 1
            columns[name].append([float(words[index]) for index in range(size)])
            del words[:size]
    return columns
