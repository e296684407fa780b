#!/bin/sh
# Runs in new user, network, mount and UTS namespaces: gives them the files in $1, interfaces and
# dnsmasq, then runs the rest of the arguments.
set -eu
folder=$1
shift
hostname box.corp.test
ip link set lo up
ip link add down_0 type veth peer name down_1
for name in hosts services nsswitch.conf resolv.conf; do mount --bind "$folder/$name" "/etc/$name"; done
# A name service cache would answer from outside the namespace.
if [ -d /run/nscd ]; then mount -t tmpfs none /run/nscd; fi
dnsmasq --no-daemon --conf-file="$folder/dnsmasq.conf" 2>"$folder/dnsmasq.log" &
server=$!
trap 'kill $server' EXIT
until grep -q started "$folder/dnsmasq.log"; do
  kill -0 $server || { cat "$folder/dnsmasq.log" >&2; exit 1; }
  sleep 0.05
done
"$@"
