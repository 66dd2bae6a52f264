# Sourced by ./roadtest and the archive's bin/roadtest, to start Java. It takes the command line's arguments, and:
#   home     the folder that holds scenarios/
#   lib      the folder of jars
#   jar      one more jar, or nothing
#   vectors  the flag that brings in the Vector API
#   cache    the folder for the class-data archive, or "off"

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
classes=${jar:+$jar:}$lib/*

# The last two keep Java 24 and later from warning about Arrow and ONNX Runtime.
access="--add-opens=java.base/java.nio=ALL-UNNAMED --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow"

# Java warns whenever it has the Vector API, so only a command that may drive with it gets it.
needs_vectors() {
  case ${1:-} in
    run | audit | search | open-loop | record | calibrate | doctor) ;;
    *) return 1 ;;
  esac
  planner=
  before=
  for word; do
    case $before=$word in
      *=--plugin | *=--plugin=*) return 0 ;;
      *=--help | *=-h | *=--version | *=-V) return 1 ;;
      --planner=* | *=--planner=* | --set=planner=*) planner=${word##*=} ;;
    esac
    before=$word
  done
  case $planner in none | process | *-driver) return 1 ;; esac
}

# Lists the classes that a few short commands load, and archives them parsed and verified. Of several launchers only
# one gets the work folder. A failure leaves that behind, so that the next try is a day later.
make_archive() {
  work=$archive.part
  mkdir -p "$cache" && find "$cache" -name 'classes-*.jsa.part' -prune -mtime +0 -exec rm -rf {} + && mkdir "$work" || return
  echo "Making a cache, so that Roadtest starts faster from now on..." >&3
  trap 'rm -rf "$work"; exit 130' HUP INT TERM
  "$java" $access $vectors -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=$work/classes" -cp "$classes" \
    dev.roadtest.cli.CacheTraining "$home/scenarios/suites" "$work" &&
    "$java" $vectors -Xshare:dump "-XX:SharedClassListFile=$work/classes" "-XX:SharedArchiveFile=$work/archive" -cp "$classes" &&
    mv -f "$work/archive" "$archive" && rm -rf "$work"
  trap - HUP INT TERM
  ls -t "$cache"/classes-*.jsa | tail -n +4 | while read -r old; do rm -f "$old"; done
}

# Its name stands for the Java and the jars that it was made from. Java checks both again, and starts without an
# archive that does not fit.
archive=
if [ "$cache" != off ]; then
  stamp=$(LC_ALL=C TZ=UTC ls -Ln "$(command -v "$java")" ${jar:+"$jar"} "$lib"/*.jar 2>/dev/null | cksum)
  archive=$cache/classes-${stamp%% *}.jsa
  [ -f "$archive" ] || make_archive 3>&2 </dev/null >/dev/null 2>&1 || true
fi

# With its defaults the optimising compiler takes more processor time than the cases of most runs. So it inlines less,
# and waits ten times as long for all but the vector kernels, which are very slow until it has compiled them. Those
# need the Vector API's type profiles, which must count as mature as early as by default, or each vector becomes an object.
flags="$access -XX:InlineSmallCode=500 -XX:FreqInlineSize=100 -XX:MaxRecursiveInlineLevel=0
  -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=6000 -XX:Tier4CompileThreshold=150000
  -XX:Tier4BackEdgeThreshold=400000 -XX:ProfileMaturityPercentage=2"
! needs_vectors "$@" || flags="$flags $vectors -XX:CompileCommand=quiet
  -XX:CompileCommand=CompileThresholdScaling,dev.roadtest.uapbev.optimiser.Vector*::*,0.1"

# play is over before that compiler would pay at all.
[ "${1:-}" != play ] || flags=-XX:TieredStopAtLevel=1

set -- "-Ddev.roadtest.command=$0" ${ROADTEST_OPTS:-} -cp "$classes" dev.roadtest.cli.Main "$@"
[ ! -f "$archive" ] || set -- "-XX:SharedArchiveFile=$archive" '-Xlog:cds*=off' "$@"
set -f
exec "$java" $flags "$@"
