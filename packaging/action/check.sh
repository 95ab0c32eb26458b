#!/usr/bin/env bash
# Runs the check that the action's inputs describe, writes the job summary, and exits as the check did.
# Each line of an input becomes exactly one argument: the shell neither splits nor expands it.
set -euo pipefail
root=$RUNNER_TEMP/ids-partof

# The summary comes from standard output, since an --output here would replace those of a project file.
arguments=(check --format=markdown)

add_lines() {
    local prefix=$1 lines=$2 line
    while IFS=$' \t\r' read -r line; do
        if [[ -n $line ]]; then
            arguments+=("$prefix$line")
        fi
    done <<< "$lines"
}

add_lines --config= "${INPUT_CONFIG:-}"
add_lines --baseline= "${INPUT_BASELINE:-}"
add_lines --output= "${INPUT_OUTPUT:-}"
add_lines "" "${INPUT_FLAGS:-}"
arguments+=(--)
add_lines "" "${INPUT_PATHS:-}"

code=0
"$root/bin/ids-partof" "${arguments[@]}" > "$root/summary.md" 2> "$root/errors.txt" || code=$?

# The runner would obey a name from a model that looks like one of its commands.
resume=$(openssl rand -hex 16)
echo "::stop-commands::$resume"
cat "$root/summary.md" "$root/errors.txt"
echo "::$resume::"

{
    cat "$root/summary.md"
    if [[ $code -gt 1 ]]; then
        printf '\n### ids-partof ended with exit code %s\n\n' "$code"
        sed -n '1,100s/^/    /p' "$root/errors.txt"
    fi
} >> "$GITHUB_STEP_SUMMARY"

echo "$root/bin" >> "$GITHUB_PATH"
echo "exit-code=$code" >> "$GITHUB_OUTPUT"
exit "$code"
