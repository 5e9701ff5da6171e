#compdef skill agent-skill
# In ~/.zshrc, after compinit:  eval "$(agent-skill completions zsh)"
# Or save this as _skill in a folder of $fpath.

# Describes the command at a path such as "/agents/add"; fails if there is none.
_skill_describe() {
  case $1 in
@TABLE@
  *) return 1 ;;
  esac
}

_skill() {
  local -a commands flags valued scope values
  local at='' operand kind='' option='' word
  _skill_describe ''
  for word in "${(@Q)words[2,CURRENT-1]}"; do
    if [[ -n $option ]]; then
      if [[ $option == (-C|--directory) ]]; then scope+=(-C "${word/#\~/$HOME}"); fi
      option=''
    elif [[ $word == (-g|--global) ]]; then
      scope+=(-g)
    elif [[ $word == -* ]]; then
      if [[ " ${valued[*]} " == *" $word="* ]]; then option=$word; fi
    elif _skill_describe "$at/$word"; then
      at=$at/$word
    fi
  done
  if [[ -z $option && $PREFIX == --*=* ]]; then
    option=${PREFIX%%=*}
    compset -P 1 '*='
  fi
  if [[ -n $option ]]; then
    kind=${${(M)valued:#$option=*}#*=}
  elif [[ $PREFIX == -* ]]; then
    _describe -t flags option flags
  else
    _describe -t commands command commands
    kind=$operand
  fi
  case $kind in
  '' | none) ;;
  files) _files ;;
  folders) _files -/ ;;
  names) values=(${(f)"$(agent-skill "${scope[@]}" completions --names 2>/dev/null)"}) ;;
  agents) values=(${(s:,:):-@AGENTS@}) ;;
  *) values=(${(s:,:)kind}) ;;
  esac
  compadd -a values
  (( compstate[nmatches] ))
}

if [[ ${funcstack[1]} == _skill ]]; then _skill "$@"; else compdef _skill skill agent-skill; fi
