apiVersion: apps/v1
kind: Deployment
metadata:
  name: eelrp
spec:
  # The autoscaler owns the number of replicas.
  selector:
    matchLabels:
      app.kubernetes.io/name: eelrp
  strategy:
    type: RollingUpdate
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  template:
    metadata:
      labels:
        app.kubernetes.io/name: eelrp
    spec:
      automountServiceAccountToken: false
      # Service links would add EELRP_* variables of their own.
      enableServiceLinks: false
      # 5 s for traffic to move away, and up to 25 s to checkpoint and leave the cluster.
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: eelrp
      containers:
        - name: silo
          image: eelrp
          args: [serve]
          env:
            - name: EELRP_URLS
              value: http://*:8080
            - name: EELRP_API_KEY
              valueFrom:
                secretKeyRef: {name: eelrp, key: api-key}
            - name: REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: eelrp, key: redis-password}
            - name: EELRP_REDIS
              value: redis:6379,password=$(REDIS_PASSWORD)
            - name: EELRP_SILO_ADDRESS
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - name: EELRP_SILO_PORT
              value: "11111"
            - name: EELRP_THREADS
              valueFrom:
                resourceFieldRef: {resource: requests.cpu}
          ports:
            - {name: http, containerPort: 8080}
            - {name: silo, containerPort: 11111}
          # There is no CPU limit: the threads keep to the request, and throttling would make a busy silo miss its probes.
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 4Gi}
          startupProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 2
            failureThreshold: 90
          livenessProbe:
            httpGet: {path: /healthz, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
          # A full store must not take the silos out of the Service, through which jobs are read and deleted.
          readinessProbe:
            httpGet: {path: "/readyz?exclude=space", port: http}
            periodSeconds: 3
            timeoutSeconds: 3
          lifecycle:
            preStop:
              exec:
                command: [sleep, "5"]
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
---
apiVersion: v1
kind: Service
metadata:
  name: eelrp
spec:
  selector:
    app.kubernetes.io/name: eelrp
  ports:
    - {name: http, port: 8080, targetPort: http}
