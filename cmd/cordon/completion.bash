
# These two stand in where the bash-completion package is missing.

__cordon_init_completion() {
    local line=${COMP_LINE:0:COMP_POINT}
    COMPREPLY=()
    read -ra words <<<"$line"
    [[ $line == *[[:space:]] ]] && words+=("")
    cword=$((${#words[@]} - 1))
    cur=${words[cword]}
    prev=${words[cword - 1]}
}

# It takes -d for folders, or extensions with a bar after each.
__cordon_filedir() {
    if declare -F _filedir >/dev/null; then
        _filedir "$@"
        return
    fi
    local name
    compopt -o filenames 2>/dev/null
    while IFS= read -r name; do
        if [[ -d ${name/#\~/$HOME} || "|$1" == *"|${name##*.}|"* ]]; then
            COMPREPLY+=("$name")
        fi
    done < <(compgen -f -- "$cur")
}
