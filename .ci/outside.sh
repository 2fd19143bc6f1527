# Sourced from the root of the sources, by the scripts that use Dowser's artifacts from outside.

# Today's artifacts are installed here, and never into the user's own Maven repository.
repository=$PWD/target/outside/repository
output=

fail() {
  printf '%s\n' "$1" ${output:+"$output"} >&2
  exit 1
}

# expect PATTERN COMMAND...: the command's output, which is kept in $output, matches the pattern.
expect() {
  output=$("${@:2}" 2>&1) || output+=$'\n'"exit status $?"
  grep -Eq -- "$1" <<<"$output" || fail "expected /$1/ from: ${*:2}"
}

maven() {
  mvn --batch-mode --quiet -Dmaven.repo.local="$repository" "$@"
}

# Builds the sources in the current folder, and installs them into an emptied $repository.
install_dowser() {
  local group
  rm -rf "$repository" cli/target/dowser
  mkdir -p "$repository/dev"
  # Links to the rest of the user's repository save downloads.
  for group in "$HOME"/.m2/repository/*; do
    if [ -d "$group" ] && [ "${group##*/}" != dev ]; then ln -s "$group" "$repository/"; fi
  done
  maven -Dquick -Dmaven.test.skip -pl bom,cli,testkit -am install
}

# The command line that was built in the current folder.
dowser() {
  sh cli/target/dowser/dowser-*/bin/dowser "$@"
}

# These two start the library example that was built in $examples.
on_module_path() {
  java -p "$examples/library/target/classes:$examples/library/target/lib${more_modules:+:$more_modules}" \
    -m org.example.library/org.example.library.Main "$@"
}

on_class_path() {
  java -cp "$examples/library/target/classes:$examples/library/target/lib/*" org.example.library.Main "$@"
}

# Runs the plugin and the library example that were built in $examples, on today's build.
run_examples() {
  local plugin=$examples/plugin/target name
  local studies=$plugin/studies
  rm -rf "$studies"
  mkdir "$studies"
  cp "$examples"/plugin/*.toml "$studies"

  expect '^ *forest ' dowser --plugins "$plugin" list
  for name in squared-ei frequency-polygon epsilon-greedy; do
    grep -Eq "^ *$name " <<<"$output" || fail "list does not show $name"
  done
  dowser --plugins "$plugin" --quiet run "$studies/forest.toml" >/dev/null
  expect '^[0-9]+,done,.*squared-ei' dowser --plugins "$plugin" trials "$studies/forest.toml"
  dowser --plugins "$plugin" --quiet run "$studies/polygon.toml" >/dev/null
  expect '^10,done,.*us-lw' dowser --plugins "$plugin" trials "$studies/polygon.toml"

  expect '^lowest at x = 2.0, y = 4.0$' on_module_path
  expect '^lowest at x = 2.0, y = 4.0$' on_class_path
  # A plugin works on the module path too, where it brings the portfolio module with it.
  more_modules=$(printf '%s:%s' "$plugin"/*.jar "$repository"/dev/dowser/dowser-portfolio/*/*.jar) \
    expect '^lowest at' on_module_path squared-ei
}
