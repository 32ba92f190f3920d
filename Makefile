# Each target first installs the system packages that it lacks; see scripts/setup.

.PHONY: run test test-lean wheel installed-wheel test-python bench-python lint notices picture install

# The tools for Python, in an environment of their own.
TOOLS := target/python
WHEELS := target/wheels

# Opens the workbench.
run:
	@scripts/setup build
	cargo run --release --locked

test:
	@scripts/setup test
	cargo test --locked
	@$(MAKE) --no-print-directory test-python

# The tests that run Lean, which `make test` leaves out.
test-lean:
	@scripts/setup build
	lean=$$(scripts/find-lean) && export PATH="$$lean:$$PATH" && (cd lean && lake build --wfail) && \
	    cargo test --locked --test cli -- --ignored lean::

wheel: $(TOOLS)/ready
	@scripts/setup build
	rm -f $(WHEELS)/pellucid-*.whl
	$(TOOLS)/bin/maturin build --release --locked --out $(WHEELS)

installed-wheel: wheel
	$(TOOLS)/bin/pip install --quiet --disable-pip-version-check --force-reinstall --no-deps $(WHEELS)/pellucid-*.whl

bench-python: installed-wheel
	$(TOOLS)/bin/python benches/python_calls.py

# From a folder outside the checkout.
test-python: installed-wheel
	folder=$$(mktemp -d) && trap 'rm -rf "$$folder"' EXIT && cp -R python/tests docs/library.md "$$folder" && \
	    cd "$$folder" && "$(CURDIR)/$(TOOLS)/bin/pytest" -q tests

lint: $(TOOLS)/ready
	@scripts/setup build
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
	cargo clippy --locked --all-targets --no-default-features -- -D warnings
	cargo clippy --locked --lib --no-default-features --features engine -- -D warnings
	$(TOOLS)/bin/python python/notices.py | cmp - python/NOTICES.txt || { echo 'run `make notices`' >&2; exit 1; }
	$(TOOLS)/bin/ruff check .
	$(TOOLS)/bin/ruff format --check .
	$(TOOLS)/bin/mypy

install:
	@scripts/setup build
	cargo install --locked --path .

# Rewrites the licences that the wheel carries, after a change of dependencies.
notices: $(TOOLS)/ready
	$(TOOLS)/bin/python python/notices.py > target/NOTICES.txt
	mv target/NOTICES.txt python/NOTICES.txt

# Redraws the README's picture from a session.
picture:
	@scripts/setup build
	cargo run --locked --features internals --example picture -- assets/picture.ron assets/workbench.svg

$(TOOLS)/ready: python/requirements.txt
	@scripts/setup python
	python3 -m venv --clear $(TOOLS)
	$(TOOLS)/bin/pip install --quiet --disable-pip-version-check --requirement $<
	@touch $@
