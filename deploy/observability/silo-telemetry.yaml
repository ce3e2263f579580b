apiVersion: apps/v1
kind: Deployment
metadata:
  name: eelrp
spec:
  template:
    spec:
      containers:
        - name: silo
          env:
            - name: OTEL_EXPORTER_OTLP_ENDPOINT
              value: http://collector:4317
            - name: OTEL_METRICS_EXPORTER
              value: none
