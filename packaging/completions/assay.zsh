#compdef assay

local -a verbs flags
local models='_files -g "*.(als|md)(-.)"' verb=locate
local codes='{compadd $(assay explain | cut -d" " -f1)}'

verbs=(
  'check:execute commands and say which fail'
  'locate:rank the expressions to blame'
  'fix:print verified edits'
  'debug:ask what was meant, until one fix convinces'
  'why:show how a formula can hold, or why it cannot'
  'audit:say what the commands that pass are worth'
  'diff:compare two versions by what they allow'
  'eval:evaluate an expression in a counterexample'
  'commands:list the commands'
  'fmt:fix indentation and spacing'
  'explain:a lesson on an error or warning'
  'lsp:be a language server'
)

if (( CURRENT == 2 )); then
  _describe -t commands command verbs
  flags=('(- *)--version[print the version]')
elif [[ $words[2] == (check|locate|fix|debug|why|audit|diff|eval|commands|fmt|explain|lsp) ]]; then
  verb=$words[2]
  shift words
  (( CURRENT-- ))
fi

flags+=('(- *)'{-h,--help}'[list the options]')
[[ $verb == explain ]] && flags+=(":code:$codes")
[[ $verb == lsp ]] && flags+=('--clientProcessId=[end when this process does]:process:_pids')
[[ $verb == fmt ]] && flags+=(
  '--check[list the files that would change]'
  '--write[change the files]'
  "*:model:$models"
  '--dialect=[the version of Alloy]:version:(4 6)'
)
[[ $verb == (fmt|explain|lsp) ]] || flags+=(
  '*--command=[select commands]:label, glob or index:'
  '--dialect=[the version of Alloy]:version:(4 6)'
  '--format=[the format of the report]:format:(text json sarif)'
  "*:model:$models"
)
[[ $verb == (check|locate|fix|debug|why|audit|eval|diff) ]] && flags+=(
  '--scope=[the scope of a formula or a comparison]:scope:'
  '--tables[show instances in full]'
  '--no-overflow[prevent integer overflows]'
  '--recursion-depth=[how often a function may call itself]:depth:'
  '--color=[when to use colour]:when:(auto always never)'
  '--timeout=[the limit for each model]:seconds:'
)
[[ $verb == (check|locate|fix|debug|why|audit|eval) ]] && flags+=(
  "--template=[refuse what is not this handout, filled in]:handout:$models"
  '*--suspect=[blame and edit only these paragraphs]:glob:'
  '--answers=[commands that say what was meant]:file:_files'
  '*--answer=[one such command]:command:'
  '*--run=[execute this formula as a run]:formula:'
  '*--check=[execute this formula as a check]:formula:'
  '--near-misses[show what nearly works]'
  '--counterexample=[explain this instance]:instance:_files -g "*.xml(-.)"'
  "*--allow=[leave these warnings out]:code:$codes"
  "*--deny=[count these warnings as errors]:code:$codes"
  '--html=[also write a web page]:page:_files'
  '--xml=[also write each instance as XML]:folder:_files -/'
  '--dot=[also write each instance for Graphviz]:folder:_files -/'
  '--aiger=[also write the command for a model checker]:file:_files'
  '--cnf=[also write the command for a SAT solver]:file:_files'
  '--stats[name the costliest formulas]'
  '--jobs=[threads]:count:'
  '--double-check[confirm each "no instance" without shortcuts]'
)
[[ $verb == (check|why) ]] && flags+=(
  '--instances=[instances of each command]:count:(all)'
  '*--next=[how the next instance differs]:move:(any configuration trace first-state fork\:)'
  '--no-symmetry-breaking[count renamings of an instance]'
)
[[ $verb == (locate|fix|debug|eval) ]] && flags+=(
  '*--trust=[never blame or edit these paragraphs]:glob:'
  '*--guess=[these assertions may well be wrong]:glob:'
  '*--keep-scope=[the scopes of these commands are meant]:glob:'
  "--since=[suspect what changed since this version]:file or revision:$models"
  '--method=[how to rank]:method:(default flack)'
  '--pairs=[pairs of counterexample and nearest instance]:count:'
  '*--without-signal=[rank without one kind of evidence]:signal:'
  '--evidence[list every hypothesis in the JSON report]'
  '--hint[say where and what sort of change, never the answer]'
)
[[ $verb == (locate|fix|debug) ]] && flags+=('--top=[suspects in the text report]:count:')
[[ $verb == (fix|debug) ]] && flags+=(
  '--max-fixes=[fixes to print]:count:'
  '--write[apply the first fix]'
)

_arguments -S $flags
