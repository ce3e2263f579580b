apiVersion: 1
providers:
  - {name: eelrp, type: file, options: {path: /etc/grafana/provisioning/dashboards}}
