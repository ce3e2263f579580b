# An example batch. It is applied by itself, once the cluster runs and the volume has instances in it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: eelrp
resources:
  - job.yaml
images:
  - name: eelrp
    newTag: 0.1.0
