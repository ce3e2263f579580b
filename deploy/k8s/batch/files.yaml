apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: eelrp-batch
  labels:
    app.kubernetes.io/name: eelrp-files
spec:
  accessModes: [ReadWriteOnce]
  resources:
    requests: {storage: 5Gi}
---
# Files reach a volume only through a running pod, and the Job's own pod is gone when the plans are ready.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: eelrp-files
  labels:
    app.kubernetes.io/name: eelrp-files
spec:
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels:
      app.kubernetes.io/name: eelrp-files
  template:
    metadata:
      labels:
        app.kubernetes.io/name: eelrp-files
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 1
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: files
          image: eelrp
          command: [sleep, infinity]
          resources:
            requests: {cpu: 10m, memory: 32Mi}
            limits: {memory: 256Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: data, mountPath: /data}
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: eelrp-batch}
