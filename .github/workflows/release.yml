# A tag such as v0.1.0 becomes a release with the page, the Python packages and the program.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  page-and-source:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - name: Check that the tag is the version
        run: |
          version=$(cargo metadata --no-deps --format-version 1 | jq -r '.packages[0].version')
          [ "$GITHUB_REF_NAME" = "v$version" ] || { echo "::error::Cargo.toml has version $version"; exit 1; }
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: scripts/web
      - run: install -D --mode 644 target/web/kdiverse.html dist/kdiverse.html
      - uses: PyO3/maturin-action@v1
        with:
          command: sdist
          args: --out dist
      - uses: actions/upload-artifact@v6
        with:
          name: page-and-source
          path: dist

  platform:
    strategy:
      matrix:
        include:
          - { target: x86_64-unknown-linux-gnu, runner: ubuntu-24.04 }
          - { target: aarch64-unknown-linux-gnu, runner: ubuntu-24.04-arm }
          - { target: x86_64-apple-darwin, runner: macos-15-intel }
          - { target: aarch64-apple-darwin, runner: macos-latest }
          - { target: x86_64-pc-windows-msvc, runner: windows-latest }
    runs-on: ${{ matrix.runner }}
    env:
      PROGRAM: kdiverse-${{ github.ref_name }}-${{ matrix.target }}
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - name: Build the program, and try it
        run: |
          cargo install --locked --path crates/kdiverse-cli --root "$PROGRAM" --no-track
          "$PROGRAM/bin/kdiverse" match examples/placements.json
      - name: Pack it
        run: |
          cp README.md LICENSE-APACHE LICENSE-MIT "$PROGRAM"
          mkdir dist
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "dist/$PROGRAM.zip" "$PROGRAM"
          else
            tar -czf "dist/$PROGRAM.tar.gz" "$PROGRAM"
          fi
      # One wheel serves Python 3.10 and all later ones, since the extension keeps to the stable ABI.
      - uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          manylinux: auto
          args: --release --locked --out dist
      - name: Try the wheel
        run: |
          python -m pip install dist/*.whl
          python -m kdiverse match examples/placements.json
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.target }}
          path: dist

  publish:
    needs: [page-and-source, platform]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          path: dist
          merge-multiple: true
      - run: sha256sum -- * >../SHA256SUMS
        working-directory: dist
      - run: gh release create "$GITHUB_REF_NAME" dist/* SHA256SUMS --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
