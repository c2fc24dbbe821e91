"""What needs a process of its own: limits under caps, imports, catalogues and the demo."""

import shutil
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from textwrap import dedent

import pytest
from zoo import code

from sage_codes.all import LimitError, set_limits


def python(script, *options):
    result = subprocess.run(
        [sys.executable, *options, "-c", dedent(script)],
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert result.returncode == 0, result.stderr
    return result.stdout


@pytest.mark.skipif(sys.platform != "linux", reason="reads the size of the address space")
def test_huge_codes_under_caps():
    """The caps end the process if a refusal does any of the work that it refuses."""
    output = python("""
        import resource, time
        from sage_codes.all import *
        size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (size + 2**29,) * 2)
        resource.setrlimit(resource.RLIMIT_CPU, (int(time.process_time()) + 20,) * 2)
        big = GF(2**61 - 1)
        huge = [
            HyperderivativeReedSolomonCode(GF(2), 2**59, 2**58),
            GeneralizedReedMullerCode(GF(2), 30, 60),
            GeneralizedReedMullerCode(big, 10**9, 1),
            ProductReedSolomonCode(GF(2**20, "a"), [2**10] * 3),
            SymmetricRankMetricCode(GF(2), 10**9, 11),
            HermitianRankMetricCode(GF(9, "w"), 10**9, 11),
            AlternatingRankMetricCode(GF(3), 10**9 + 1, 10),
        ]
        calls = []
        for C in huge:
            assert C.length() > 1 and C.dimension() > 1 and C.minimum_distance() > 1
            assert C.decoder().decoding_radius() > 0 and repr(C) and hash(C) and C == C
            calls += [C.random_element, C.zero, C.an_element, C.list, C.cardinality, C.__iter__, lambda C=C: C.encode(1)]
            calls += [lambda C=C: C.decode_to_code(range(C.length())), lambda C=C: simulate(C, 1, 1)]
            for name in ("generator_matrix", "parity_check_matrix", "weight_distribution", "basis"):
                calls += [getattr(C, name)] if hasattr(C, name) else []
        long = LinearizedReedSolomonCode(big, big, [1] * 10**5, 10)
        ring = RingGRSCode(vector(Zmod(65537**2), range(30000)), 10000)
        calls += [long.list, long.dual_code, ring.list, ring.generator_matrix]
        calls += [lambda: ring.decode_to_code(ring.zero(), "BerlekampWelch")]
        calls += [lambda: ring.decoder("LiftingList", tau=12679), lambda: huge[0].decoder("GuruswamiSudan", tau=3 * 2**57 + 1)]
        calls += [lambda: huge[1].decode_to_code(range(2**60), "PellikaanWu"), lambda: longest_subtractive_support(big)]
        calls += [lambda: HyperderivativeReedSolomonCode(big, 1, 1)]
        calls += [LinearizedReedSolomonCode(GF(2**32, "z"), GF(2**16, "b"), [2] * 6000, 9).gilbert_varshamov_bound]
        calls += [GaloisRing(4, 40).list, SymmetricRankMetricCode(GF(3), 2001, 5).random_element]
        for call in calls:
            try:
                call()
            except LimitError as error:
                assert "set_limits(" in str(error) or "work_limit=" in str(error)
                print("refused")
            else:
                raise AssertionError(call)
    """)
    assert output.count("refused") > 70


def test_limits_can_be_lifted():
    C = code("hrs")
    with set_limits(enumeration=10, symbols=7):
        pytest.raises(LimitError, C.list)
        pytest.raises(LimitError, C.encode, 1)
        with set_limits(enumeration=float("inf"), symbols=8):
            assert len(C.list()) == 343
    assert len(C) == 343
    pytest.raises(ValueError, set_limits, symbols=0)
    pytest.raises(TypeError, set_limits, symbols="many")


def test_import_changes_nothing_and_register_adds():
    python("""
        try:
            import sage.all as sage_globals
        except ImportError:
            import passagemath_modules as sage_globals
        codes, channels, GF = sage_globals.codes, sage_globals.channels, sage_globals.GF
        samples = [codes.GeneralizedReedSolomonCode(list(GF(7)), 2), codes.GabidulinCode(GF(8, "z"), 3, 1)]
        samples += [codes.ReedMullerCode(GF(q), 1, 2) for q in (2, 3)] + [codes.HammingCode(GF(2), 3)]
        catalogues = codes, codes.encoders, codes.decoders, channels

        def state():
            return [set(C.decoders_available()) for C in samples] + [set(dir(c)) for c in catalogues]

        before = state()
        import sage_codes
        from sage_codes.all import dumps, loads
        assert not [name for name in sage_codes.__all__ if hasattr(sage_globals, name)]
        sage_codes.RingGRSCode(GF(7), 2).decode_to_code([0] * 7)
        sage_codes.GeneralizedReedMullerCode(GF(2), 1, 2).decoder()
        assert state() == before
        sage_codes.register()
        after = state()
        sage_codes.register()
        added = [new - old for new, old in zip(after, before)]
        assert state() == after
        erasing = {"FastGao", "FastErrorErasure"}
        assert added[:5] == [erasing | {"FastGuruswamiSudan", "FastKoetterVardy", "FastPower", "Erasure"}, erasing, *[{"FastGao", "KimKopparty", "PellikaanWu", "Erasure"}] * 2, set()]
        assert "RingGRSCode" in added[5] and "EvaluationVectorEncoder" in added[6]
        assert "HRSGaoDecoder" in added[7] and "MetricErrorChannel" in added[8]
        for C, names in zip(samples, added):
            for name in names - {"FastKoetterVardy"}:
                c = C.random_element()
                assert C.decode_to_code((c, set()) if "Erasure" in name else c, name) in (c, [c])
        assert "FastGao" in loads(dumps(samples[0])).decoders_available()
    """)


NO_KERNEL = """
    import os, sys
    sys.modules["sage_codes.engines.native.kernel"] = None
    {before}
    from sage_codes import set_backend
    {after}
    from sage_codes.demo import examples, main
    main()
    print({{C.backend() for _, C, *_ in examples()}})
"""


@pytest.mark.parametrize(
    ("before", "after"),
    [('os.environ["SAGE_CODES_BACKEND"] = "generic"', ""), ("", 'set_backend("generic")')],
)
def test_the_generic_path_by_choice_does_not_warn(before, after):
    output = python(NO_KERNEL.format(before=before, after=after), "-W", "error::RuntimeWarning")
    assert output.count("corrected an error") == 5 and output.endswith("{'generic'}\n")


@pytest.mark.parametrize(
    ("file", "cause"),
    [
        (f"sage_codes/engines/native/kernel{EXTENSION_SUFFIXES[0]}", "does not load (ImportError"),
        ("sage_codes/engines/native/kernel.cpython-27.so", "built for another Python"),
        ("setup.py", "run `pip install .` there"),
        ("nothing", "was not built"),
    ],
)
def test_a_missing_kernel_warns_once(file, cause, tmp_path):
    import sage_codes

    shutil.copytree(
        sage_codes.__path__[0], tmp_path / "sage_codes", ignore=shutil.ignore_patterns("*.so")
    )
    (tmp_path / file).write_text("damaged")
    output = python(f"""
        import sys, warnings
        sys.path.insert(0, {str(tmp_path)!r})
        from sage_codes.all import *
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", RuntimeWarning)
            print([RingGRSCode(GF(p), 1).backend() for p in (2, 3)])
        print(*(warning.message for warning in caught))
    """)
    assert output.startswith("['generic', 'generic']") and cause in output
    assert output.count("without its compiled kernel") == output.count("C++ compiler") == 1


def test_without_sage():
    import sage_codes

    output = python(
        f"""
        import sys
        from importlib.util import module_from_spec, spec_from_file_location
        spec = spec_from_file_location("sage_codes", {sage_codes.__file__!r})
        sys.modules["sage_codes"] = module_from_spec(spec)
        try:
            spec.loader.exec_module(sys.modules["sage_codes"])
        except ImportError as error:
            print(error)
        """,
        "-I",
        "-S",
    )
    assert 'pip install ".[passagemath]"' in output
