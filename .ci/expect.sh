# Sourced by the checks: a scratch folder, and a way to demand text in a command's output.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# expect STATUS TEXT COMMAND...: the command exits with STATUS, prints TEXT, and shows no stack trace.
expect() {
  local status=$1 text=$2 output actual=0
  shift 2
  output=$("$@" 2>&1) || actual=$?
  if [[ $actual != "$status" || $output != *"$text"* || $output == *"   at "* ]]; then
    printf 'FAILED: %s\nExpected exit %s and "%s", but got exit %s and:\n%s\n' "$*" "$status" "$text" "$actual" "${output:0:4000}" >&2
    exit 1
  fi
  echo "ok: $text"
}
