apiVersion: v1
kind: Namespace
metadata:
  name: eelrp
  labels:
    pod-security.kubernetes.io/enforce: restricted
    # Without this, a workload that breaks the policy is applied without a word, and only its pods are refused.
    pod-security.kubernetes.io/warn: restricted
