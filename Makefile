# Every target makes the virtual environment, and installs into it, when that is needed.
PYTHON ?= python3
BIN := .venv/bin
KERNEL := setup.py pyproject.toml $(wildcard $(addprefix sage_codes/engines/native/*.,cpp hpp pyx pxi))

.PHONY: demo test test-with lint docs sage notebook bench clean
.PRECIOUS: .venv/extra-%

demo: .venv/package
	@$(BIN)/python -m sage_codes

test: .venv/package .venv/extra-test
	@$(MAKE) --no-print-directory test-with SAGE_PYTHON=$(BIN)/python PYTEST_FLAGS="-n 2 --dist worksteal"
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/python -m pytest -q -n 2 --dist loadscope --nbval --nbval-current-env notebooks

# The tests and every example, on any Sage that has the package and pytest.
SAGE ?= sage
# The `sage` command of recent releases has no -python, so there it names its interpreter.
SAGE_PYTHON ?= $(shell $(SAGE) -python -c pass >/dev/null 2>&1 && echo '$(SAGE) -python' \
	|| $(SAGE) -c 'import sys; print(sys.executable)')
test-with:
	$(SAGE_PYTHON) -m pytest -q $(PYTEST_FLAGS)
	MPLBACKEND=Agg $(SAGE_PYTHON) tests/run_examples.py

lint: .venv/package .venv/extra-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

docs: .venv/package .venv/extra-docs
	$(BIN)/sphinx-build --quiet --fresh-env --fail-on-warning --nitpicky docs build/docs
	@echo "The manual is in build/docs/index.html"

sage: .venv/package
	@echo 'from sage_codes.all import *' > .venv/init.sage
	@SAGE_STARTUP_FILE="$(CURDIR)/.venv/init.sage" $(BIN)/sage -q

notebook: .venv/package .venv/extra-notebook
	PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/jupyter lab notebooks

# libfec and GUAVA's program come from the system, or else from Debian's packages, unpacked without
# installing them. The other peers need NTL's headers and GAP: libntl-dev and gap-guava on Debian.
# ISA-L comes from conda-forge, since Debian 12's is too old for GFNI.
CONDA ?= $(firstword $(foreach tool,micromamba mamba conda,$(shell command -v $(tool))) micromamba)
bench: .venv/package .venv/extra-bench
	-test -d .venv/libfec || (cd .venv && apt-get download libfec0 && dpkg -x libfec0_*.deb libfec)
	-test -d .venv/isa-l || $(CONDA) create -q -y -p $(CURDIR)/.venv/isa-l -c conda-forge --override-channels 'isa-l>=2.32'
	-test -d .venv/guava || (cd .venv && apt-get download gap-guava-bin && dpkg -x gap-guava-bin_*.deb guava)
	$(BIN)/python benchmarks/run.py $(ONLY)

clean:
	rm -rf .venv build dist docs/reference *.egg-info sage_codes/engines/native/*.so

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/package: $(KERNEL) | $(BIN)/python
	$(BIN)/python -m pip install -q -e ".[passagemath]"
	@touch $@

# Only the requirements of the extra: installing ".[extra]" would compile the kernel again.
.venv/extra-%: pyproject.toml | .venv/package
	$(BIN)/python -c 'import tomllib; print(*tomllib.load(open("pyproject.toml", "rb"))["project"]["optional-dependencies"]["$*"], sep="\n")' > $@.txt
	$(BIN)/python -m pip install -q -r $@.txt
	@touch $@
