"""Imports run one way."""

import ast
from pathlib import Path

import sage_codes

LAYERS = [
    "common",
    "algebra",
    "engines",
    "metrics",
    "framework",
    "families",
    "accelerated",
    "simulation",
]


def test_imports_run_downwards():
    root, edges = Path(sage_codes.__file__).parent, 0
    for path in root.rglob("*.py"):
        own = path.relative_to(root).with_suffix("").parts
        for node in ast.walk(ast.parse(path.read_text())):
            if (
                own[0] in LAYERS
                and isinstance(node, ast.ImportFrom)
                and node.module.startswith("sage_codes")
            ):
                _, *other = node.module.split(".")
                assert LAYERS.index(other[0]) <= LAYERS.index(own[0]), (path, node.module)
                assert other[0] != "families" or own[0] != "families" or other[1] == own[1], path
                edges += 1
    assert edges > 100
