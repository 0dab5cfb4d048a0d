# Tests and packages each system, and gathers the installers in a draft release when a version is tagged.
name: Release
on:
  push:
    tags: ['v*']
  workflow_dispatch:
permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # The deb asks for the libraries of the system that built it, so that is an old one.
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    env:
      # The public traces are not in the repository, so their tests must be allowed to skip.
      CI: ''
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: npm run lint && npm run typecheck

      - name: Run every test
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo DEBIAN_FRONTEND=noninteractive apt-get install -y xvfb xauth fonts-noto-cjk poppler-utils ffmpeg \
            tshark redis-server dpkg-dev desktop-file-utils libglib2.0-bin x11-utils
          npm test
          sudo env "PATH=$PATH" TAILPLAN_TEST_INSTALL=1 \
            xvfb-run -a npx playwright test --project=electron deb.spec --output "$RUNNER_TEMP/deb"
      - name: Run the tests that need no outside program
        if: runner.os != 'Linux'
        run: |
          npm run test:quick
          npm run build
          npx playwright test --project=electron journey.spec stored.spec

      - run: npm run package
        env:
          DEBFULLNAME: ${{ vars.DEBFULLNAME }}
          DEBEMAIL: ${{ vars.DEBEMAIL }}
          TAILPLAN_HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - uses: actions/upload-artifact@v4
        with:
          name: installer-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.deb
            dist/*.exe
            dist/*.dmg

  draft:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --title "Tailplan $GITHUB_REF_NAME" ./*
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
