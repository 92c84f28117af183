#!/usr/bin/env bash
# Packs the tool into the given folder, installs it elsewhere, and uses it as a new user would.
set -euo pipefail
packages=$1
home=$(mktemp -d)
trap 'rm -rf "$home"' EXIT

dotnet pack src/Armlet.Cli --output "$packages" -p:RunAnalyzers=false
cd "$home"
dotnet tool install Armlet.Cli --tool-path tool --source "$packages"
armlet=$home/tool/armlet

"$armlet" demo --out demo
"$armlet" analyze --left demo/simulated-left.cwa --right demo/simulated-right.cwa --affected left --zone Europe/London --out again
cmp demo/summary.json again/summary.json
grep -q 'Functional use ratio' again/report.html

# Fitting needs the native libraries, which only the installed tool can show to be in place.
"$armlet" simulate --out study --people 3 --cohort 1 --minutes 2
"$armlet" train study/use.csv --method context-trees --where setting=clinic --out trees.armlet
"$armlet" train study/reach.csv --method reach-cnn --where setting=clinic --set epochs=1 --out network.armlet
