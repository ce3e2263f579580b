global:
  scrape_interval: 5s
scrape_configs:
  - job_name: eelrp
    authorization:
      credentials_file: /key/api-key
    dns_sd_configs:
      - {names: [eelrp-silos.eelrp.svc.cluster.local], type: A, port: 8080, refresh_interval: 10s}
