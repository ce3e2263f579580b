# A batch on a running cluster. solve.sh applies it, and moves the files in and out.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: eelrp
resources:
  - files.yaml
  - job.yaml
components:
  - ../image
