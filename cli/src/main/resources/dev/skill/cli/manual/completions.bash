# Completions for skill and agent-skill. In ~/.bashrc:  eval "$(agent-skill completions bash)"

# Describes the command at a path such as "/agents/add"; fails if there is none.
_skill_describe() {
  case $1 in
@TABLE@
  *) return 1 ;;
  esac
}

_skill_offer() {
  local word
  for word in "$@"; do
    if [[ $word == "$current"* ]]; then COMPREPLY+=("$word"); fi
  done
}

_skill() {
  local -a commands options valued scope words
  local at='' operand kind='' option='' word entry i current=$2 prefix=''
  COMPREPLY=()
  _skill_describe ''
  # COMP_WORDS is cut at `=`, `:` and `@`, which names and options hold.
  read -r -a words <<<"${COMP_LINE:0:COMP_POINT}"
  if [[ ${COMP_LINE:COMP_POINT-1:1} == ' ' ]]; then words+=(''); fi
  for ((i = 1; i < ${#words[@]} - 1; i++)); do
    word=${words[i]}
    if [[ -n $option ]]; then
      if [[ $option == -C || $option == --directory ]]; then scope+=(-C "${word/#\~/$HOME}"); fi
      option=''
    elif [[ $word == -g || $word == --global ]]; then
      scope+=(-g)
    elif [[ $word == -* ]]; then
      if [[ " ${valued[*]} " == *" $word="* ]]; then option=$word; fi
    elif _skill_describe "$at/$word"; then
      at=$at/$word
    fi
  done
  word=${words[${#words[@]} - 1]}
  if [[ -z $option && $word == --*=* ]]; then option=${word%%=*}; fi
  if [[ -n $option ]]; then
    for entry in "${valued[@]}"; do
      if [[ $entry == "$option="* ]]; then kind=${entry#*=}; fi
    done
  elif [[ $word == -* ]]; then
    _skill_offer "${options[@]}"
  else
    _skill_offer "${commands[@]}"
    kind=$operand
  fi
  case $kind in
  '' | none) ;;
  files) compopt -o default 2>/dev/null ;;
  folders) compopt -o dirnames 2>/dev/null ;;
  names)
    # Bash replaces only what follows an `@`, where that breaks words.
    prefix=${word%"$current"}
    while IFS= read -r entry; do
      if [[ $entry == "$word"* ]]; then COMPREPLY+=("${entry#"$prefix"}"); fi
    done < <(agent-skill "${scope[@]}" completions --names 2>/dev/null)
    ;;
  *)
    if [[ $kind == agents ]]; then kind=@AGENTS@; fi
    IFS=, read -r -a words <<<"$kind"
    _skill_offer "${words[@]}"
    ;;
  esac
  return 0
}

complete -F _skill skill agent-skill
