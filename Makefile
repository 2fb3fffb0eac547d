PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

TYPES := $(wildcard restock/*.pxd restock/*/*.pxd)
KERNEL_SOURCES := $(TYPES) $(TYPES:.pxd=.py) setup.py pyproject.toml

.PHONY: run test lint bench figures clean

run: $(VENV)/.built
	$(BIN)/restock --version
	$(BIN)/restock solve examples/sample.in

test: $(VENV)/.built $(VENV)/.tools
	$(BIN)/pytest $(ARGS)

lint: $(VENV)/.built $(VENV)/.tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(VENV)/.built $(VENV)/.tools
	mkdir -p .benchmarks
	$(BIN)/pytest benchmarks -rfEs --benchmark-columns=min,median,rounds --benchmark-name=short \
		--benchmark-time-unit=ms --benchmark-autosave --benchmark-json=.benchmarks/latest.json $(ARGS)

figures: $(VENV)/.built $(VENV)/.tools
	$(BIN)/python -m benchmarks.report .benchmarks/latest.json
	$(BIN)/python docs/figures.py

clean:
	rm -rf $(VENV) build restock.egg-info restock/*.so restock/*/*.so

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

# Old kernels go first: if the build fails, they must not shadow the changed source.
# An editable install, unlike any other, writes no bytecode, and start-up would pay for that.
$(VENV)/.built: $(KERNEL_SOURCES) | $(BIN)/python
	rm -f restock/*.so restock/*/*.so
	$(BIN)/python -m pip install --quiet --editable .
	$(BIN)/python -m compileall -q restock
	touch $@

# Names only the tools, so that the kernels are not built a second time.
$(VENV)/.tools: pyproject.toml | $(BIN)/python
	@$(BIN)/python -c 'import tomllib; extras = tomllib.load(open("$<", "rb"))["project"]["optional-dependencies"]; print(*sum(extras.values(), []), sep="\n")' > $(VENV)/tools.txt
	$(BIN)/python -m pip install --quiet --requirement $(VENV)/tools.txt
	touch $@
