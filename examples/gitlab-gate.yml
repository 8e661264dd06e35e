# Add this to .gitlab-ci.yml, beside a suffixlab.ini at the top of your repository, and set the
# variable SUFFIXLAB_REPOSITORY to the address of suffixlab's own.
# It has passed yamllint, and has not been run on GitLab.
#
# The gate builds and runs the code of the merge request. A fork's pipeline runs in the fork, without
# your variables. Do not run it in your own project instead, and mark every secret as protected.
suffixlab-gate:
  image: debian:12
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  inherit:
    default: false
    variables: false
  variables:
    GIT_DEPTH: "0"
    GIT_SUBMODULE_STRATEGY: recursive
  script:
    - apt-get update
    - apt-get install -y git ca-certificates make cmake g++
    - git clone --depth 1 "$SUFFIXLAB_REPOSITORY" /opt/suffixlab
    - /opt/suffixlab/run install
    - git config --global --add safe.directory '*'
    - >-
      env -i PATH="$PATH" HOME="$HOME"
      suffixlab gate "$CI_MERGE_REQUEST_DIFF_BASE_SHA"
      --junit gate.xml --markdown gate.md --out suffixlab-findings
  artifacts:
    when: always
    paths: [gate.md, suffixlab-findings]
    reports:
      junit: gate.xml
