#!/bin/sh
# Puts Yoyu in this user's menu and makes it open .yoyu files. With --remove, undoes that.
set -eu

bundle=$(dirname "$(readlink -f "$0")")
data=${XDG_DATA_HOME:-$HOME/.local/share}
entry=$data/applications/yoyu-desktop.desktop
type=$data/mime/packages/yoyu-study.xml
svg=$data/icons/hicolor/scalable/apps/yoyu.svg
png=$data/icons/hicolor/256x256/apps/yoyu.png
# The entry starts a link, because xdg-open cannot start a program with a space in its path.
link=$data/yoyu/yoyu-desktop

# A path as a value in a desktop entry.
as_value() {
    printf '%s\n' "$1" | sed 's/\\/\\\\/g'
}

# A path as a word of its Exec line, quoted only where it must be.
as_word() {
    case $1 in
        *[!A-Za-z0-9/._-]*) as_value "\"$(printf '%s\n' "$1" | sed 's/["`$\\]/\\&/g; s/%/%%/g')\"" ;;
        *) printf '%s\n' "$1" ;;
    esac
}

add() {
    mkdir -p "${entry%/*}" "${type%/*}" "${svg%/*}" "${png%/*}" "${link%/*}"
    ln -sf "$bundle/yoyu-desktop" "$link"
    cp -f "$bundle/share/yoyu-study.xml" "$type"
    cp -f "$bundle/share/yoyu.svg" "$svg"
    cp -f "$bundle/share/yoyu.png" "$png"
    {
        sed '/^TryExec=/d; /^Exec=/d' "$bundle/share/yoyu-desktop.desktop"
        printf 'TryExec=%s\nExec=%s %%f\n' "$(as_value "$link")" "$(as_word "$link")"
    } >"$entry"
}

remove() {
    rm -f "$entry" "$type" "$svg" "$png" "$link"
    rmdir "${link%/*}" 2>/dev/null || true
}

# Runs a tool, from the named package, on one of the desktop's folders.
refresh() {
    [ -d "$3" ] || return 0
    if command -v "$1" >/dev/null; then
        "$1" "$3"
    else
        echo "$1 is missing, so .yoyu files may not open by a double click. It is in the package $2." >&2
    fi
}

case $* in
    '') add; outcome='Yoyu is in the menu, and opens .yoyu files. Run this again if you move its folder.' ;;
    --remove) remove; outcome='Yoyu is no longer registered.' ;;
    *) echo "usage: $0 [--remove]" >&2; exit 2 ;;
esac
refresh update-mime-database shared-mime-info "$data/mime"
refresh update-desktop-database desktop-file-utils "$data/applications"
touch -c "$data/icons/hicolor" # An older cache of icons is then ignored.
echo "$outcome"
