# Save as .github/workflows/sitegen.yml. Then, in the repository's settings:
# - set the Actions variable SITEGEN_URL to the Git URL of sitegen, with a tag or commit, such as
#   https://example.org/you/sitegen.git@v1.0.0 (it is on no package index);
# - under Pages, choose GitHub Actions as the source.
name: sitegen

on:
  pull_request:
  push:
    branches: [main]

env:
  PROJECT: . # the folder that holds project.toml
  SITEGEN_URL: ${{ vars.SITEGEN_URL }}

permissions:
  contents: read

concurrency:
  group: sitegen-${{ github.ref }}

defaults:
  run:
    shell: bash

jobs:
  check:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # the diff reads the base revision
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Install
        run: |
          pip install "git+${SITEGEN_URL:?Set the variable SITEGEN_URL in the settings of the repository.}"
          sudo apt-get update -qq
          sudo apt-get install -y -qq libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fonts-noto-core fonts-noto-cjk
      - name: Explain the change
        if: github.event_name == 'pull_request'
        env:
          BASE: ${{ github.event.pull_request.base.sha }}
        run: |
          # Status 1 is a failed check, which the diff should show and the step Check reports.
          lenient() { "$@" || [ $? -eq 1 ]; }
          cd "$PROJECT"
          lenient sitegen calc . --json > "$RUNNER_TEMP/results.json"
          python -c 'import json, sys; [print(one["period"]) for one in json.load(sys.stdin)["periods"] if not one["forecast"]]' \
            < "$RUNNER_TEMP/results.json" > "$RUNNER_TEMP/periods.txt"
          previous=""
          while IFS= read -r period; do
            if git cat-file -e "$BASE:./periods/$period.toml" 2> /dev/null; then
              git diff --quiet "$BASE" -- "ledger/$period.txt" ||
                lenient sitegen diff . "$BASE:$period" "$period" --markdown
            elif [ -n "$previous" ]; then
              lenient sitegen diff . "$previous" "$period" --markdown
            fi
            previous="$period"
          done < "$RUNNER_TEMP/periods.txt" > "$RUNNER_TEMP/diff.md"
          cat "$RUNNER_TEMP/diff.md" >> "$GITHUB_STEP_SUMMARY"
      - name: Post it
        # A fork's token cannot write. Its diff is in the run's summary.
        if: github.event.pull_request.head.repo.full_name == github.repository
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.pull_request.number }}
        run: |
          [ -s "$RUNNER_TEMP/diff.md" ] || exit 0
          head -c 60000 "$RUNNER_TEMP/diff.md" | gh pr comment "$NUMBER" --body-file -
      - name: Check
        run: sitegen calc "$PROJECT" --check
      - name: Build
        run: sitegen build "$PROJECT" --out "$RUNNER_TEMP/site"
      - uses: actions/upload-pages-artifact@v3
        if: github.event_name == 'push'
        with:
          path: ${{ runner.temp }}/site

  publish:
    if: github.event_name == 'push'
    needs: check
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
