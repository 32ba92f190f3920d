# Each target first installs the system packages that it lacks; see scripts/setup.

.PHONY: run test lint picture install

# Opens the workbench.
run:
	@scripts/setup build
	cargo run --release --locked

test:
	@scripts/setup test
	cargo test --locked

lint:
	@scripts/setup build
	cargo fmt --check
	cargo clippy --locked --all-targets --all-features -- -D warnings
	cargo clippy --locked --all-targets --no-default-features -- -D warnings

install:
	@scripts/setup build
	cargo install --locked --path .

# Redraws the README's picture from a session.
picture:
	@scripts/setup build
	cargo run --locked --features internals --example picture -- assets/picture.ron assets/workbench.svg
