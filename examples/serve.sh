# Sourced by each example's run script. Serves that example's triptych.yaml, with its data in its own data folder
# or in EXAMPLE_DATA. An example with a schema.sql first gets a SQLite file made from it.
root=$(dirname "$(dirname "$example")")
EXAMPLE_DATA=${EXAMPLE_DATA:-$example/data}
mkdir -p "$EXAMPLE_DATA"
EXAMPLE_DATA=$(CDPATH='' cd -- "$EXAMPLE_DATA" && pwd)
export EXAMPLE_DATA

database=$EXAMPLE_DATA/$(basename "$example").db
if [ -f "$example/schema.sql" ] && [ ! -f "$database" ]; then
  # This builds the jar, which holds the SQLite driver.
  "$root/triptych" --version >/dev/null
  "${JAVA_HOME:+$JAVA_HOME/bin/}java" -cp "$root/server/target/triptych.jar" \
    "$root/examples/CreateDatabase.java" "$example/schema.sql" "$database"
fi

exec "$root/triptych" serve --config "$example/triptych.yaml" --data "$EXAMPLE_DATA" "$@"
