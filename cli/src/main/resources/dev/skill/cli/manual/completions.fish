# Completions for skill and agent-skill. In ~/.config/fish/config.fish:  agent-skill completions fish | source

# Describes the command at a path such as "/agents/add"; fails if there is none.
function __skill_describe --no-scope-shadowing
    switch $argv[1]
@TABLE@
        case '*'
            return 1
    end
    return 0
end

function __skill_complete
    set -l commands
    set -l options
    set -l valued
    set -l operand
    set -l scope
    set -l option
    set -l kind
    set -l at ''
    set -l prefix ''
    set -l current (commandline -ct)
    __skill_describe ''
    for word in (commandline -opc)[2..]
        if set -q option[1]
            contains -- $option -C --directory; and set -a scope -C (string replace -r -- '^~' $HOME $word)
            set option
        else if contains -- $word -g --global
            set -a scope -g
        else if string match -q -- '-*' $word
            string match -q -- "$word=*" $valued; and set option $word
        else if __skill_describe "$at/$word"
            set at "$at/$word"
        end
    end
    if not set -q option[1]; and string match -q -- '--*=*' "$current"
        set -l parts (string split -m 1 -- = $current)
        set option $parts[1]
        set prefix "$option="
        set current $parts[2]
    end
    if set -q option[1]
        set kind (string match -- "$option=*" $valued | string split -m 1 -f 2 =)
    else if string match -q -- '-*' "$current"
        string replace -- : \t $options
    else
        set -q commands[1]; and string replace -- : \t $commands
        set kind $operand
    end
    set -l values
    switch "$kind"
        case '' none
        case files
            set values (__fish_complete_path "$current")
        case folders
            set values (__fish_complete_directories "$current")
        case names
            command -q agent-skill; and set values (agent-skill $scope completions --names 2>/dev/null)
        case agents
            set values (string split , @AGENTS@)
        case '*'
            set values (string split , $kind)
    end
    printf '%s\n' $prefix$values
end

for program in skill agent-skill
    complete -c $program -e
    complete -c $program -f -a '(__skill_complete)'
end
