"""Write a page for each public name, from which Sphinx's autodoc makes the reference."""

import inspect
import shutil

import sage_codes
from sage_codes.common.ownership import is_ours
from sage_codes.common.sage_bases import AbstractCode, Channel, Decoder, Encoder
from sage_codes.framework.code import BaseCode
from sage_codes.galois import element, ideal, matrices, polynomials, row_span
from sage_codes.linear.code import BaseLinearCode
from sage_codes.linear.hamming import BaseHammingCode

GROUPS = {"Codes": AbstractCode, "Decoders": Decoder, "Encoders": Encoder, "Channels": Channel}
OTHERS = "Functions and other classes"
SHARED = {
    BaseCode: "Methods of every code",
    BaseLinearCode: "Methods of every linear code over a field",
    BaseHammingCode: "Methods of every such code in the Hamming metric",
}
# What a public class returns, which has methods of its own and no public name.
PARTS = {
    "GaloisRing": {
        "Elements": element.GaloisRingElement,
        "Ideals": ideal.GaloisRingIdeal,
        "Matrices": matrices.GaloisRingMatrix,
        "Row spaces and kernels": row_span.RowSpan,
        "Polynomials": polynomials.GaloisPolynomial,
        "Rings of polynomials": polynomials.GaloisPolynomialRing,
    }
}
INTRODUCTION = """\
Each name of ``sage_codes.__all__`` has a page here. A class lists the methods that this package defines, its own first. Codes,
encoders, decoders and channels also inherit those of Sage's classes.

An argument called ``word``, ``r`` or ``c`` is a word in any of the :doc:`forms that its code reads </conventions>`.
"""


def heading(text, line):
    return f"{text}\n{line * len(text)}\n\n"


def public_methods(cls):
    """Return the names of the public methods that this package defines."""
    names = {name for base in filter(is_ours, cls.__mro__) for name in vars(base) if name[0] != "_"}
    return [name for name in sorted(names) if inspect.isroutine(getattr(cls, name, None))]


def methods(path, names):
    return "".join(f".. automethod:: {path}.{name}\n" for name in names)


def folded(summary, text):
    """Return the text behind a line that opens it."""
    start, end = f'<details class="shared"><summary>{summary}</summary>', "</details>"
    return f"\n.. raw:: html\n\n   {start}\n\n{text}\n.. raw:: html\n\n   {end}\n"


def all_methods(cls, path):
    """Return the class's own methods, and fold away those that it shares with all of its kind."""
    names, text = public_methods(cls), ""
    for base, summary in SHARED.items():
        shared = [name for name in names if name in public_methods(base) and name not in vars(cls)]
        if issubclass(cls, base) and shared:
            names = [name for name in names if name not in shared]
            text = folded(summary, methods(path, shared)) + text
    return methods(path, names) + text


def page(name, value):
    text = heading(name, "=") + ".. currentmodule:: sage_codes\n\n"
    if not inspect.isclass(value):
        return f"{text}.. autofunction:: {name}\n"
    parameters = list(inspect.signature(value.__init__).parameters.values())[1:]
    named = (p for p in parameters if p.kind == p.POSITIONAL_OR_KEYWORD)
    signature = inspect.Signature([p.replace(annotation=p.empty) for p in named])
    text += f".. autoclass:: {name}{signature}\n\n" + all_methods(value, name)
    for title, part in PARTS.get(name, {}).items():
        text += f"\n{heading(title, '-')}.. currentmodule:: {part.__module__}\n\n"
        text += methods(part.__name__, public_methods(part))
    return text


def group_of(value):
    kinds = (g for g, base in GROUPS.items() if inspect.isclass(value) and issubclass(value, base))
    return next(kinds, OTHERS)


def write(directory):
    shutil.rmtree(directory, ignore_errors=True)
    directory.mkdir()
    public = {name: getattr(sage_codes, name) for name in sage_codes.__all__}
    index = heading("Reference", "=") + INTRODUCTION
    for group in (*GROUPS, OTHERS):
        index += f"\n{heading(group, '-')}.. toctree::\n   :maxdepth: 1\n\n"
        index += "".join(f"   {name}\n" for name in public if group_of(public[name]) == group)
    (directory / "index.rst").write_text(index)
    for name, value in public.items():
        (directory / f"{name}.rst").write_text(page(name, value))
