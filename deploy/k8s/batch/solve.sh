#!/usr/bin/env bash
# Solves a folder of instances on the cluster, and fills a folder with the plans and summary.csv.
# After an interruption or a failure, the same command goes on where it stopped.
set -euo pipefail
if [ $# -ne 2 ] || [ ! -d "$1" ]; then
  echo "usage: $0 FOLDER-OF-INSTANCES FOLDER-FOR-PLANS" >&2
  exit 2
fi

instances=$1 plans=$2 batch=$(dirname "$0")
mkdir -p "$plans"
# Or the tar of macOS adds a second file for each.
export COPYFILE_DISABLE=1

kube() { kubectl --namespace eelrp "$@"; }
on_volume() { kube exec --stdin deployment/eelrp-files -- sh -euc "$1"; }

# Prints Complete or Failed once the Job has ended. Any other condition is left out.
ending() {
  local path='{.status.conditions[?(@.status=="True")].type}' conditions
  conditions=$(kube get job eelrp-batch --output "jsonpath=$path") || return
  grep -owE 'Complete|Failed' <<<"$conditions" || true
}

kube rollout status deployment/eelrp --timeout 10m
kube delete job eelrp-batch --ignore-not-found --cascade foreground
kube apply --kustomize "$batch" --selector app.kubernetes.io/name=eelrp-files
kube rollout status deployment/eelrp-files --timeout 10m

# Earlier plans go along, so that finished instances are skipped. Those on the volume are newer, and stay.
tar -C "$plans" -chf - . | on_volume 'mkdir -p /data/plans; tar -C /data/plans --skip-old-files -xf -'
tar -C "$instances" -chf - . | on_volume 'rm -rf /data/instances /data/new; mkdir /data/new; tar -C /data/new -xf -'
on_volume 'mv /data/new /data/instances' </dev/null

kube apply --kustomize "$batch"
echo "Solving. To watch: kubectl --namespace eelrp logs --follow job/eelrp-batch"
ended=
while [ -z "$ended" ]; do
  sleep 2
  ended=$(ending)
done

kube logs job/eelrp-batch --tail 20 || true
on_volume 'tar -C /data/plans -cf - .' </dev/null | tar -C "$plans" -xof -
kube delete --kustomize "$batch"
echo "The batch has ended: $ended. See $plans/summary.csv."
[ "$ended" = Complete ]
