# shellcheck shell=bash
# Completion of assay for bash.

_assay_offer() {
  mapfile -t -O "${#COMPREPLY[@]}" COMPREPLY < <(compgen "$@")
}

# Folders, and the files that match a pattern.
_assay_files() {
  compopt -o filenames 2>/dev/null
  _assay_offer -d -- "$2"
  _assay_offer -f -X "!$1" -- "$2"
}

_assay_flags() {
  case $1 in
    explain) echo --help && return ;;
    lsp) echo --help --clientProcessId && return ;;
    fmt) echo --help --check --write --dialect && return ;;
    commands) echo --help --command --dialect --format && return ;;
    diff) echo --help --command --scope --no-overflow --recursion-depth --dialect --format --tables \
      --color --timeout && return ;;
    fix | debug) echo --top --max-fixes --write ;;
    check | why) echo --instances --next --no-symmetry-breaking ;;
    eval | audit) ;;
    *) echo --top ;;
  esac
  [[ $1 =~ ^(check|why|audit)$ ]] || echo --trust --guess --keep-scope --since --method --pairs \
    --without-signal --evidence --hint
  echo --help --command --no-overflow --recursion-depth --dialect --counterexample \
    --allow --deny --format --html --xml --dot --aiger --cnf --stats --color --timeout --jobs \
    --double-check --run --check --scope --tables --near-misses --template --suspect --answers --answer
}

_assay() {
  local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
  # Bash splits --flag=value into three words.
  if [[ $word == = ]]; then
    word=
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  COMPREPLY=()
  # The formatter's --check takes no formula.
  [[ ${COMP_WORDS[1]} == fmt && $previous == --check ]] && previous=
  case $previous in
    explain | --allow | --deny) _assay_offer -W "$("${COMP_WORDS[0]}" explain | cut -d' ' -f1) --help" -- "$word" ;;
    --dialect) _assay_offer -W '4 6' -- "$word" ;;
    --method) _assay_offer -W 'default flack' -- "$word" ;;
    --format) _assay_offer -W "text json $([[ ${COMP_WORDS[1]} == diff ]] || echo sarif)" -- "$word" ;;
    --color) _assay_offer -W 'auto always never' -- "$word" ;;
    --counterexample) _assay_files '*.xml' "$word" ;;
    --since | --template) _assay_files '*.als' "$word" ;;
    --answers) _assay_files '*' "$word" ;;
    --html) _assay_files '*.html' "$word" ;;
    --cnf) _assay_files '*.cnf' "$word" ;;
    --aiger) _assay_files '*.aig' "$word" ;;
    --instances) _assay_offer -W all -- "$word" ;;
    --next) _assay_offer -W 'any configuration trace first-state fork:' -- "$word" ;;
    --xml | --dot) _assay_files / "$word" ;;
    --command | --trust | --suspect | --guess | --keep-scope | --without-signal) ;;
    --run | --check | --scope | --answer) ;;
    --recursion-depth | --pairs | --top | --max-fixes | --timeout | --jobs) ;;
    *)
      ((COMP_CWORD > 1)) || _assay_offer -W 'check locate fix debug why audit diff eval commands fmt explain lsp --version' -- "$word"
      if [[ $word == -* ]]; then
        _assay_offer -W "$(_assay_flags "${COMP_WORDS[1]}")" -- "$word"
      elif [[ ${COMP_WORDS[1]} != lsp ]]; then
        _assay_files '*.als' "$word"
        _assay_offer -f -X '!*.md' -- "$word"
      fi
      ;;
  esac
}

complete -F _assay assay
