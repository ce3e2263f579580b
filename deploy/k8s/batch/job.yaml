apiVersion: batch/v1
kind: Job
metadata:
  name: eelrp-batch
spec:
  # A new pod skips what is finished, and finds the jobs that are still running. Bad input (2) is not worth another try.
  backoffLimit: 4
  podFailurePolicy:
    rules:
      - action: FailJob
        onExitCodes: {operator: In, values: [2]}
  template:
    metadata:
      labels:
        app.kubernetes.io/name: eelrp-batch
    spec:
      restartPolicy: Never
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      # The volume can be mounted on one node only.
      affinity:
        podAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels:
                  app.kubernetes.io/name: eelrp-files
      initContainers:
        - name: wait
          image: eelrp
          command: [sh, -c, "echo 'Waiting for /data/instances.'; until [ -d /data/instances ]; do sleep 1; done"]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: data, mountPath: /data}
      containers:
        - name: batch
          image: eelrp
          args: [batch, /data/instances, --output, /data/plans, --server, "http://eelrp:8080", --time-limit, "60"]
          env:
            - name: EELRP_API_KEY
              valueFrom:
                secretKeyRef: {name: eelrp, key: api-key}
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: data
          persistentVolumeClaim: {claimName: eelrp-batch}
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
