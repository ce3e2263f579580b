# The one place that names the image, for the silos and for the batch.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
images:
  - name: eelrp
    newName: eelrp
    newTag: 0.1.0
