"""Stored objects: what a release wrote, and what a new process reads."""

import pickle
import pickletools
import shutil
import subprocess
import sys
from contextlib import nullcontext
from copy import copy, deepcopy
from itertools import combinations
from pathlib import Path
from unittest.mock import patch

import pytest
from sage.version import version
from stored_runs import RUNS, run
from stored_samples import NAMES, additions, file_name, samples
from zoo import FACTORIES, HRS, RM, RSG, code

from sage_codes.all import (
    GF,
    FastGRSDecoder,
    OrePolynomialRing,
    ProductReedSolomonCode,
    RingGRSCode,
    SimulationResult,
    Zmod,
    dumps,
    loads,
    rebuild,
    vector,
)
from sage_codes.simulation.trials import Link

HERE = Path(__file__).parent
FIRST = HERE / "stored" / "format-1"


def check(directory):
    """Fields of one Sage do not equal those of another, so this compares what they print."""
    for name, objects in additions().items():
        if directory == FIRST and name in ("dumer", "parity checks") and version.startswith("9."):
            continue  # Sage 10 wrote these two, and Sage 9 cannot read its fields
        stored = loads((directory / file_name(name)).read_bytes())
        assert list(map(repr, stored)) == list(map(repr, objects))
        for old, new in zip(stored, objects, strict=True):
            if hasattr(new, "decoders_available"):
                assert repr(old.gens()) == repr(new.gens())
                assert old.decoders_available() == new.decoders_available() or (
                    old._parent_ is None and new._parent_ is not None
                )
    for name, objects in samples().items():
        stored = loads((directory / file_name(name)).read_bytes())
        if name in NAMES:
            C, word = stored[:2]
            assert list(map(repr, stored)) == list(map(repr, objects))
            assert all(item.code() == C for item in stored if hasattr(item, "code"))
            assert C.encode([1] * len(C.unencode(word))) == word
            assert C.decode_to_code(C.error_channel(C.decoder().decoding_radius())(word)) == word
            if hasattr(C, "matrix_field"):
                assert repr(C.matrix_form_of_vector(word)) == repr(
                    objects[0].matrix_form_of_vector(objects[1])
                )
        else:  # another NumPy may draw other errors
            assert list(map(repr, stored[:-1])) == list(map(repr, objects[:-1]))
            assert stored[0] is objects[0] and stored[-1][1] == objects[-1][1]
            assert stored[-1] == SimulationResult.load_json(directory / "result.json")


@pytest.mark.parametrize(
    "directory", sorted((HERE / "stored").iterdir()), ids=lambda path: path.name
)
def test_samples_of_earlier_releases(directory):
    check(directory)


def test_samples_of_another_process(tmp_path):
    subprocess.run([sys.executable, HERE / "stored_samples.py", tmp_path / "new"], check=True)
    check(tmp_path / "new")
    for name, objects in samples().items():
        assert loads((tmp_path / "new" / file_name(name)).read_bytes()) == objects


def test_only_public_names_and_no_caches():
    strings = {
        str(argument)
        for _, argument, _ in pickletools.genops(pickle.dumps([samples(), additions()], 2))
    }
    assert {s for s in strings if s.startswith(("sage_codes", "numpy"))} == {"sage_codes rebuild"}
    C = FACTORIES["hermitian odd"]()
    before = len(dumps(C.decoder()))
    C.decode_to_code(C.matrix_form_of_vector(C.random_element()))
    assert len(dumps(C.decoder())) == before and copy(C) == deepcopy(C) == C


def test_a_later_format_is_named():
    with pytest.raises(ValueError, match="later release"):
        rebuild(2, "GaloisRing", {})


class Subclass(HRS):
    pass


def test_a_users_subclass():
    assert isinstance(pickle.loads(pickle.dumps(Subclass(GF(3), 2, 2))), Subclass)


def test_codes_with_other_words_differ():
    K, F = GF(32, "z"), GF(5)
    rings = [OrePolynomialRing(K, K.frobenius_endomorphism(e), "X") for e in (1, 2)]
    fields = [GF(8, "a"), GF(8, "a", modulus=[1, 0, 1, 1])]
    pairs = [
        *(RSG(ring, [c], [[1, K.gen()]], 2) for ring in rings for c in (1, K.gen())),
        *(HRS([0, 1, field.gen()], 2, 2) for field in fields),
        *(RM(field, 1, 2) for field in fields),
        *(HRS(vector(F, x), 1, 2, v) for x in ([0, 1, 2], [0, 2, 1]) for v in (None, [1, 1, 2])),
        *(RM(F, 1, 2, x) for x in ([(0, 0), (0, 1)], [(0, 1), (0, 0)])),
        *(ProductReedSolomonCode(F, k) for k in ([1, 3], [3, 1])),
        *(RingGRSCode(vector(Zmod(N), [0, 1]), 1) for N in (3, 9)),
    ]
    assert all(a != b for a, b in combinations(pairs + [code(name) for name in FACTORIES], 2))
    C = code("hrs")
    assert C.decoder("GuruswamiSudan", tau=2) != C.decoder("GuruswamiSudan", tau=3)
    assert C.error_channel(1) != C.error_channel(2) and C.encoder() != C.encoder(
        "EvaluationPolynomial"
    )


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize("name", RUNS)
def test_checkpoints_of_an_earlier_release_resume(name, tmp_path):
    if name == "sage-quotient" and version.startswith("9."):
        pytest.skip("this Sage draws other elements of a quotient than the one that wrote the file")
    path = shutil.copy(FIRST / "runs" / f"{name}.checkpoint.json", tmp_path)
    partial = SimulationResult.load_json(path)
    whole = SimulationResult.load_json(FIRST / "runs" / f"{name}.result.json")
    assert [point.trials for point in partial] == [40, 12] and not partial.complete
    drawback = {"sage-quotient": "not uniform", "1.0.0-punctured-product": "at random"}.get(name)
    with (
        patch.object(Link, "run", autospec=True, side_effect=Link.run) as batches,
        pytest.warns(RuntimeWarning, match=drawback) if drawback else nullcontext(),
    ):
        resumed = run(name, checkpoint=path)
    assert sum(call.args[2] for call in batches.call_args_list) == 28
    assert resumed.complete and resumed.points == whole.points
    assert SimulationResult.load_json(path) == resumed


@pytest.mark.parametrize("name", ["structured.checkpoint.json", "structured.first-call.json"])
def test_checkpoints_resume_in_a_new_process(name, tmp_path):
    """The first words of a process can differ from later ones with the same seed."""
    path, new = shutil.copy(FIRST / "runs" / name, tmp_path), str(tmp_path / "new.json")
    for file in (path, new):
        script = f"from stored_runs import run; run('structured', checkpoint={file!r})"
        subprocess.run([sys.executable, "-c", script], cwd=HERE, check=True)
    assert (
        SimulationResult.load_json(path) == run("structured") == run("structured", checkpoint=new)
    )


def test_a_checkpoint_outlives_the_name_of_a_private_class(tmp_path):
    path, cls = tmp_path / "run.json", type(RUNS["1.1.0-punctured"]()[0].decoder())
    first, name = run("1.1.0-punctured", checkpoint=path), cls.__qualname__
    try:
        cls.__qualname__ = "Renamed"
        assert run("1.1.0-punctured", checkpoint=path) == first
    finally:
        cls.__qualname__ = name
    with pytest.raises(ValueError, match="another run"):
        run("1.2.0-extended", checkpoint=path)


def test_results_of_the_first_version():
    old = SimulationResult.load_json(FIRST / "runs" / "sage-grs.result.json")
    assert old == run("sage-grs") and (old.quantity, old.length) == ("error weight", None)
    with pytest.raises(ValueError, match="version 1"):
        old.word_error_rate(0.1)
    fractions = SimulationResult.load_json(FIRST / "runs" / "sage-grs-symmetric.result.json")
    assert fractions.quantity == "channel parameter"
    second = SimulationResult.load_json(FIRST / "runs" / "sage-grs.version-2.json")
    assert second.word_error_rate(0.1) == run("sage-grs").word_error_rate(0.1)


def test_sages_codes_saved_after_register():
    grs, gabidulin, reed_muller = loads((FIRST / "registered.sobj").read_bytes())
    assert grs.decoders_available(classes=True)["FastGao"] is FastGRSDecoder
    assert grs.decode_to_code([1, 1, 1, 1, 1, 0, 0], "FastGao").list() == [1] * 7
    assert grs.decoder("FastGuruswamiSudan").decoding_radius() == 4
    assert gabidulin.decoder("FastGao").decoding_radius() == 1
    assert reed_muller.decoder("PellikaanWu").decoding_radius() == 3
