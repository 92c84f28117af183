#!/bin/bash
# Rewrites the initial migration of both databases from the model. Arguments go to `dotnet build`.
# Only for a schema that no clinic runs yet. After a release, add to it with `dotnet ef migrations add`, as below.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
cd "$here/../../../.."

rm -rf "$here/Sqlite" "$here/Postgres"
dotnet tool restore >/dev/null
dotnet build tests/Armlet.Clinic.Tests --verbosity quiet "$@"
for database in Sqlite Postgres; do
  dotnet ef migrations add Initial --no-build --context "${database}Db" --output-dir "Storage/Migrations/$database" \
    --project src/Armlet.Clinic --startup-project tests/Armlet.Clinic.Tests
  # A fixed name keeps the difference between two runs down to what changed in the model.
  mv "$here/$database"/*_Initial.cs "$here/$database/Initial.cs"
  mv "$here/$database"/*_Initial.Designer.cs "$here/$database/Initial.Designer.cs"
  perl -pi -e 's/^\xEF\xBB\xBF//; s/\d{14}_Initial/00000000000001_Initial/; s/public partial class/internal partial class/' "$here/$database"/*.cs
done
