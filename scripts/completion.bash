# shellcheck shell=bash
# Bash completion for lvdsim. It asks the program, so it never goes out of date.
_lvdsim() {
  local program=$1 word=$2 previous=$3 command=${COMP_WORDS[1]} choices=
  if ((COMP_CWORD == 1)); then
    choices=$("$program" --help | sed -En 's/^  ([a-z]+)  .*/\1/p')
  elif [[ $word == -* ]]; then
    choices=$("$program" "$command" --help 2>/dev/null | grep -Eo '^  (-. \[ )?--[a-z-]+' | grep -Eo -- '--.*')
  elif [[ $previous == --panel || ($command == panels && $previous =~ ^(show|export)$) ]]; then
    choices=$("$program" panels list | awk 'NR > 1 { print $1 }')
  elif [[ $previous == panels ]]; then
    choices="list show import export"
  elif [[ $previous == explain ]]; then
    choices=$("$program" explain | sed -En 's/^  ([a-z]+[.-][a-z0-9-]+).*/\1/p')
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _lvdsim lvdsim
