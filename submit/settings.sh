# shellcheck shell=bash disable=SC2034
# Sourced by common.sh: the options of spark-submit, and the settings that follow from them.

# Whether a word is an option of spark-submit that takes a value.
is_spark_option() {
  case ${1%%=*} in
    --master | --deploy-mode | --name | --conf | -c | --properties-file | --extra-properties-file | --jars | --files | \
      --archives | --packages | --exclude-packages | --repositories | --driver-* | --executor-* | --num-executors | \
      --total-executor-cores | --queue | --principal | --keytab | --proxy-user) return 0 ;;
    *) return 1 ;;
  esac
}

# Prints a properties file as lines of KEY=VALUE.
properties() {
  local line
  # shellcheck disable=SC2162 # A backslash continues a line, as it does for Java.
  while read line; do
    if [[ $line =~ ^([^=:[:space:]]+)[[:space:]]*[=:]?[[:space:]]*(.*[^[:space:]])?[[:space:]]*$ ]]; then
      printf '%s=%s\n' "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}"
    fi
  done < <(tr -d '\r' <"$1" | grep -v '^[[:space:]]*[#!]')
}

# Splits the arguments into spark_options, and the rest from the first word that is not one.
# Only the newest Sparks know --extra-properties-file, so it becomes --conf options that all others override.
split_arguments() {
  local extra=() setting
  spark_options=()
  while [ $# -gt 0 ]; do
    if is_spark_option "$1" && [[ $1 == --*=* ]]; then
      set -- "${1%%=*}" "${1#*=}" "${@:2}"
    elif is_spark_option "$1"; then
      [ $# -gt 1 ] || fail "$1 needs a value" 2
      if [ "$1" = --extra-properties-file ]; then
        [ -f "$2" ] || fail "$2: no such file" 2
        while IFS= read -r setting; do extra+=(--conf "$setting"); done < <(properties "$2")
      else
        spark_options+=("$1" "$2")
      fi
      shift 2
    elif [ "$1" = --supervise ] || [ "$1" = --load-spark-defaults ]; then
      spark_options+=("$1")
      shift
    else
      break
    fi
  done
  spark_options=("${extra[@]}" "${spark_options[@]}")
  rest=("$@")
}

# Prints every value of an option among spark_options, a line each.
option_values() {
  local at
  for ((at = 1; at < ${#spark_options[@]}; at++)); do
    if [[ ${spark_options[at - 1]} =~ ^($1)$ ]]; then printf '%s\n' "${spark_options[at]}"; fi
  done
}

# Prints the value that spark-submit will take for a setting, given its key, its own option and its variable's value.
spark_setting() {
  local file defaults=${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-defaults.conf
  file=$(option_values --properties-file | tail -n 1)
  {
    echo "$1=$3"
    if [ -f "$defaults" ] && [[ -z $file || " ${spark_options[*]} " == *" --load-spark-defaults "* ]]; then properties "$defaults"; fi
    if [ -f "$file" ]; then properties "$file"; fi
    option_values '--conf|-c'
    option_values "$2" | sed "s/^/$1=/"
  } | sed -n "s/^$1=//p" | tail -n 1
}
