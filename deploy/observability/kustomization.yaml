# The cluster with a collector, Prometheus, Tempo and Grafana. The Secret "eelrp" also needs the key grafana-password.
# Traces and logs go over OTLP to the collector, and traces on to Tempo. Prometheus scrapes each silo.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: eelrp
resources:
  - ../k8s
  - collector.yaml
  - prometheus.yaml
  - tempo.yaml
  - grafana.yaml
patches:
  - path: silo-telemetry.yaml
  - path: restricted.yaml
    target:
      kind: Deployment
      name: collector|prometheus|tempo|grafana
configMapGenerator:
  - name: collector
    files: [config/collector.yaml]
  - name: prometheus
    files: [config/prometheus.yaml]
  - name: tempo
    files: [config/tempo.yaml]
  - name: grafana-sources
    files: [config/grafana-sources.yaml]
  - name: grafana-dashboards
    files: [config/grafana-dashboards.yaml, dashboard.json]
