# Needs a Secret named "eelrp" with the keys api-key and redis-password; see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: eelrp
resources:
  - namespace.yaml
  - silo.yaml
  - scaling.yaml
  - redis.yaml
  - network.yaml
components:
  - image
