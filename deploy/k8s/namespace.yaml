apiVersion: v1
kind: Namespace
metadata:
  name: eelrp
  labels:
    pod-security.kubernetes.io/enforce: restricted
