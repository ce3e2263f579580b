apiVersion: apps/v1
kind: Deployment
metadata:
  name: prometheus
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: prometheus
  template:
    metadata:
      labels:
        app.kubernetes.io/name: prometheus
    spec:
      containers:
        - name: prometheus
          image: prom/prometheus:v2.55.1
          args: [--config.file=/config/prometheus.yaml, --storage.tsdb.path=/data, --storage.tsdb.retention.time=7d]
          ports:
            - {name: http, containerPort: 9090}
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 1Gi}
          readinessProbe:
            httpGet: {path: /-/ready, port: http}
          volumeMounts:
            - {name: config, mountPath: /config}
            - {name: key, mountPath: /key}
            - {name: data, mountPath: /data}
      volumes:
        - name: config
          configMap: {name: prometheus}
        - name: key
          secret:
            secretName: eelrp
            items: [{key: api-key, path: api-key}]
        - name: data
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: prometheus
spec:
  selector:
    app.kubernetes.io/name: prometheus
  ports:
    - {name: http, port: 9090, targetPort: http}
---
# Its DNS name lists every silo, so Prometheus needs no access to the Kubernetes API.
apiVersion: v1
kind: Service
metadata:
  name: eelrp-silos
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/name: eelrp
  ports:
    - {name: http, port: 8080, targetPort: http}
