# Save this as .github/workflows/gate.yml, beside a suffixlab.ini at the top of your repository.
# It has passed actionlint, and has not been run on GitHub.
#
# The gate builds and runs the code of the pull request, so this job gets no secrets and no right to
# write. Never start it by pull_request_target, which would hand both to a fork.
name: suffixlab gate
on: pull_request
permissions:
  contents: read
jobs:
  gate:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - name: Install suffixlab
        env:
          # Set this variable of the repository to the address of suffixlab's own.
          SUFFIXLAB_REPOSITORY: ${{ vars.SUFFIXLAB_REPOSITORY }}
        run: |
          apt-get update
          apt-get install -y git ca-certificates make cmake g++
          git clone --depth 1 "$SUFFIXLAB_REPOSITORY" /opt/suffixlab
          /opt/suffixlab/run install
          git config --global --add safe.directory '*'
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          submodules: recursive
          persist-credentials: false
      - run: suffixlab gate "origin/$GITHUB_BASE_REF" --out suffixlab-findings
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: findings
          path: suffixlab-findings
          if-no-files-found: ignore
