name: ids-partof
description: Checks IFC building models against buildingSMART IDS files, and writes the job summary

inputs:
  paths:
    description: Models, IDS files, folders and wildcards, one to a line. With none, the project file is read
  config:
    description: A project file other than ids-partof.toml
  baseline:
    description: An earlier JSON report. Only failures that it does not hold fail the step
  output:
    description: Reports to write, one to a line. The extension gives the format
  flags:
    description: Other flags of `ids-partof check`, one to a line, such as `--subtypes` or `--only=Doors`
  token:
    description: A token that may read the releases of this action's repository
    default: ${{ github.token }}

outputs:
  exit-code:
    description: 0 if everything was checked and passed, 1 if something failed, 2 if something could not be checked
    value: ${{ steps.check.outputs.exit-code }}

runs:
  using: composite
  steps:
    - name: Download the released program
      id: download
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/install.sh" download
      env:
        ACTION_REPOSITORY: ${{ github.action_repository }}
        ACTION_REF: ${{ github.action_ref }}
        GH_TOKEN: ${{ inputs.token }}

    - name: Restore an earlier build
      id: restore
      if: steps.download.outputs.installed != 'true'
      uses: actions/cache/restore@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ runner.temp }}/ids-partof/bin
        key: ${{ steps.download.outputs.cache-key }}

    - name: Build the program
      id: build
      if: steps.download.outputs.installed != 'true' && steps.restore.outputs.cache-hit != 'true'
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/install.sh" build

    # actions/cache itself saves only when the job succeeds, and a check may well fail.
    - name: Save the build
      if: steps.build.outcome == 'success'
      uses: actions/cache/save@27d5ce7f107fe9357f9df03efb73ab90386fccae # v5.0.5
      with:
        path: ${{ runner.temp }}/ids-partof/bin
        key: ${{ steps.download.outputs.cache-key }}

    - name: Check
      id: check
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/check.sh"
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_OUTPUT: ${{ inputs.output }}
        INPUT_FLAGS: ${{ inputs.flags }}
