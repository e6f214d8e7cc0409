PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
PORECERT = $(BIN)/porecert
BARCODES = verifier/examples/ont_pcr_barcodes.fasta
FLANKS = --left CTGGTGCTG --right TTAACCTTT
CODE = --code screened --pore r10.4 --channel edit -t 9 -n 150
SUITE = verifier/examples/suite.toml
BASELINE = reports/baseline.json
OUT = reports/latest

.PHONY: certify examples picture gate baseline test test-slow lint bench

# The main job: a real strand length, one of the paper's codes exhaustively, and a barcode kit.
certify: $(VENV)/installed
	@$(PORECERT) certify $(CODE) --out $(OUT)/real-length
	@echo
	@$(PORECERT) certify reports/first-run.toml --out $(OUT)/small

# The reports that are kept in git. A refutation exits with 1.
examples: $(VENV)/installed
	$(PORECERT) certify $(CODE) --out reports/examples/real-length
	$(PORECERT) codebook $(BARCODES) --pore r10.4 $(FLANKS) --channel edit --out reports/examples/barcodes
	$(PORECERT) lemmas --ell 7 -t 3 --only theorem-15 --out reports/examples/theorem-15; test $$? = 1

# The README's picture. It needs Chromium.
picture: $(VENV)/installed
	$(PORECERT) hunt pair --code power-sum --pore r10.4 -t 1 --errors 2 -k 30 --out $(OUT)/pair; test $$? = 1
	chromium --headless --no-sandbox --hide-scrollbars --window-size=1000,900 --screenshot=docs/report.png $(OUT)/pair/report.html

# The example suite, against the report that is kept in git.
gate: $(VENV)/installed
	$(PORECERT) certify $(SUITE) --out $(OUT)/suite
	$(PORECERT) diff $(BASELINE) $(OUT)/suite --out $(OUT)/diff

# Accept a change that `make gate` reports.
baseline: $(VENV)/installed
	$(PORECERT) certify $(SUITE) --out $(OUT)/suite
	cp $(OUT)/suite/report.json $(BASELINE)

test: $(VENV)/developing
	$(BIN)/pytest -q -n auto --dist worksteal -m "not slow" $(ARGS)

test-slow: $(VENV)/developing
	$(BIN)/pytest -q -n auto --dist loadfile -m slow $(ARGS)

lint: $(VENV)/developing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(VENV)/developing
	for name in enumeration completion footprint decoding codebook pools sheets screened direction sequencing storage; do $(BIN)/python -m benchmarks.$$name || exit; done

$(VENV)/installed: pyproject.toml
	@echo "installing porecert into $(VENV)"
	@$(PYTHON) -m venv $(VENV)
	@$(BIN)/pip install -qq --disable-pip-version-check -e .
	@touch $@

$(VENV)/developing: $(VENV)/installed
	$(BIN)/pip install -q -e '.[dev]'
	touch $@
