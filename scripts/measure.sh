# shellcheck shell=bash
# Timing for the benchmarks. The caller sets $work to a scratch folder.
: "${work:?}"

# measure NAME COMMAND...: runs the command once, and files its seconds and peak megabytes under
# NAME. Status 1 is let through, since that is how a check reports races.
measure() {
  local name=$1 status=0 start=$EPOCHREALTIME
  shift
  /usr/bin/time --quiet -f %M -o "$work/peak" "$@" >"$work/$name.out" 2>"$work/$name.err" || status=$?
  if ((status > 1)); then
    echo "$* failed with status $status:" >&2
    cat "$work/$name.out" "$work/$name.err" >&2
    exit 1
  fi
  awk -v start="$start" -v end="$EPOCHREALTIME" '{ print end - start, $1 / 1024 }' "$work/peak" \
    >>"$work/$name.runs"
}

median() {
  sort -g | awk '{ value[NR] = $1 } END { print (value[int((NR + 1) / 2)] + value[int(NR / 2) + 1]) / 2 }'
}

seconds() { cut -d' ' -f1 "$work/$1.runs" | median; }
megabytes() { cut -d' ' -f2 "$work/$1.runs" | median; }
ratio() { awk -v a="$1" -v b="$2" 'BEGIN { print a / b }'; }

# compare TITLE BASE OTHER: prints a row with both measurements and the ratio of their times.
compare() {
  printf '| %s | %.2f s | %.2f s | %.2f | %.0f MB |\n' "$1" "$(seconds "$2")" "$(seconds "$3")" \
    "$(ratio "$(seconds "$3")" "$(seconds "$2")")" "$(megabytes "$3")"
}
