#!/bin/sh
# Creates Paggo's namespace, unless it exists. A new server opens its port a little before it answers.
set -eu

for _ in $(seq 60); do
  temporal operator namespace describe --namespace "$TEMPORAL_NAMESPACE" >/dev/null 2>&1 && exit 0
  temporal operator namespace create --namespace "$TEMPORAL_NAMESPACE" --retention 7d || true
  sleep 2
done
echo "Temporal at $TEMPORAL_ADDRESS did not create the namespace $TEMPORAL_NAMESPACE." >&2
exit 1
