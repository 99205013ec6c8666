# shellcheck shell=bash
# Bash completion for the commands. The flags, formats and notations come from --help.

_cyktools() {
    local current=$2 words
    case $3 in
    --to | --from | --color | --remarks | --leading-bar)
        words=$("$1" --help | sed -n "s/^ *$3=[A-Z]* *//p" | tr -d ,)
        ;;
    --empty) words='flag rule drop' ;;
    --order) words='small sipser hopcroft' ;;
    --form) words='cnf gnf reduced no-empty no-unit no-left-recursion left-factored' ;;
    --method) words='ll1 lr0 slr lalr lr1' ;;
    --split) words='auto chars spaces' ;;
    --require) words='cnf gnf regular ll1 unambiguous reduced no-empty no-unit no-left-recursion left-factored lr0 slr lalr lr1' ;;
    *)
        [[ $current == -* ]] || return
        words=$("$1" --help | sed -n 's/^  \(-., \)\{0,1\}\(--[a-z-]*\).*/\2/p')
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _cyktools cnfconv cykparse cfgcheck cfggrade cfgtable
