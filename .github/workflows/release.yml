name: Release

on:
  push:
    tags: ["v[0-9]*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  test:
    uses: ./.github/workflows/ci.yml

  build:
    strategy:
      matrix:
        include:
          # Zig links against an old C library, so that the program runs on old systems.
          - target: x86_64-unknown-linux-gnu
            runner: ubuntu-24.04
            maturin-flags: --zig --compatibility manylinux2014
          - target: aarch64-unknown-linux-gnu
            runner: ubuntu-24.04-arm
            maturin-flags: --zig --compatibility manylinux2014
          - target: x86_64-apple-darwin
            runner: macos-15-intel
          - target: aarch64-apple-darwin
            runner: macos-15
          # With its C runtime linked in, the program needs no Visual C++ redistributable.
          - target: x86_64-pc-windows-msvc
            runner: windows-2025
            rust-flags: -C target-feature=+crt-static
    runs-on: ${{ matrix.runner }}
    env:
      TARGET: ${{ matrix.target }}
      MATURIN_FLAGS: ${{ matrix.maturin-flags }}
      RUSTFLAGS: ${{ matrix.rust-flags }}
    steps:
      - uses: actions/checkout@9c091bb21b7c1c1d1991bb908d89e4e9dddfe3e0 # v7.0.0
        with:
          persist-credentials: false
      - name: The tag is the version in Cargo.toml
        run: grep --fixed-strings --line-regexp "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - uses: actions/setup-python@a309ff8b426b58ec0e2a45f0f869d46889d02405 # v6.2.0
        with:
          python-version: "3.12"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
      - run: python -m pip install --constraint .ci/requirements.txt 'maturin[zig]'
      - name: Build the source package
        if: matrix.target == 'x86_64-unknown-linux-gnu'
        run: maturin sdist --out dist/python
      - name: Build the wheel
        run: |
          python packaging/notices.py "$TARGET"
          read -r -a flags <<< "--profile dist --target $TARGET $MATURIN_FLAGS"
          maturin build "${flags[@]}" --out dist/python
      - name: Test the wheel
        run: python packaging/tests/test_wheel.py dist/python/*.whl
      - name: Pack the archive
        run: python packaging/archive.py dist/python/*.whl "$TARGET" dist/archives
      - uses: actions/upload-artifact@043fb46d1a93c77aae656e7c1c64a875d1fc6a0a # v7.0.1
        with:
          name: release-${{ matrix.target }}
          path: dist
          if-no-files-found: error

  github:
    needs: [test, build]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          pattern: release-*
          merge-multiple: true
      - name: Publish the release
        run: |
          (cd python && sha256sum -- *) > SHA256SUMS
          cat archives/*.sha256 >> SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes archives/* python/* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}

  pypi:
    # Set this variable once PyPI knows the workflow as a trusted publisher.
    if: vars.PUBLISH_TO_PYPI == 'true'
    needs: github
    runs-on: ubuntu-24.04
    environment: pypi
    permissions:
      id-token: write
    steps:
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with:
          pattern: release-*
          merge-multiple: true
      - run: pipx run uv==0.13.15 publish --trusted-publishing always python/*
